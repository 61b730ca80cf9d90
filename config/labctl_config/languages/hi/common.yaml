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
