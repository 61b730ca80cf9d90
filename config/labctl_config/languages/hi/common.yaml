# This Hindi is model-written, and no Hindi-speaking technician has checked it.
# To change a line, give its key in languages/hi.yaml in the data folder. Keep each {placeholder}.
name: हिन्दी
messages:
  nav.bench: बेंच
  nav.new: नया परीक्षण
  nav.oven: ओवन
  nav.tests: परीक्षण
  nav.analyse: विश्लेषण
  nav.settings: सेटिंग्स
  stop: रोकें
  stop.failed: रुकने की पुष्टि नहीं हुई। मशीन का इमरजेंसी स्टॉप दबाएँ।
  lost: सर्वर से संपर्क टूट गया है। रोकने के लिए मशीन का बटन दबाएँ। फिर से कोशिश जारी है ...
  dialog.ok: ठीक है
  dialog.cancel: रद्द करें
  stop.confirmed: रुकने की पुष्टि हो गई।
  language: भाषा

  title.login: लॉग इन
  title.overview: स्टेशन
  title.new: नया परीक्षण
  title.oven: ओवन
  title.tests: परीक्षण

  login.name: नाम
  login.password: पासवर्ड
  login.enter: लॉग इन करें
  login.paired: यह ब्राउज़र {stations} से जुड़ा है। "रोकें" बिना लॉग इन के भी चलता है।
  account.role: आप {role} के रूप में लॉग इन हैं।
  account.log_out: लॉग आउट करें
  account.ended: आप लॉग इन नहीं हैं। इस पेज की जानकारी पुरानी है।
  role.viewer: दर्शक
  role.operator: ऑपरेटर
  role.approver: स्वीकृति देने वाले
  pair.title: इस ब्राउज़र को जोड़ें
  pair.text: रैमर उसी ब्राउज़र से चालू हो सकता है जहाँ से वह दिखता हो। स्वीकृति देने वाले को कोड सेटिंग्स से मिलेगा, या स्टेशन के कंप्यूटर पर “{command}” से। वह कोड यहाँ लिखें।
  pair.code: कोड
  pair.confirm: जोड़ें

  badge.running: चल रहा है
  badge.paused: रुका हुआ
  badge.drying: सूख रहा है
  badge.complete: पूरा हुआ
  badge.approved: स्वीकृत
  badge.abandoned: छोड़ दिया गया
  badge.simulated: सिमुलेशन
  time.hours: '{hours} घंटे'
  time.minutes: '{minutes} मिनट'
  form.comma: इसे बिना कॉमा के लिखें।
  form.number: संख्या लिखें, जैसे 2.65।
  form.required: इसे भरें।
