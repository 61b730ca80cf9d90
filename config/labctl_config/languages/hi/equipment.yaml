messages:
  nav.equipment: उपकरण
  title.equipment: उपकरण
  equipment.station: स्टेशन
  equipment.operator: आपका नाम
  equipment.bench_busy: नमूना {sample} बेंच पर है। कोई काम शुरू करने से पहले उसे विराम दें।
  equipment.paused.tins: डिब्बियों की एक खेप अधूरी है।
  equipment.paused.check: एक तराज़ू की जाँच अधूरी है।
  equipment.paused.mould: एक साँचे का माप अधूरा है।
  equipment.resume: आगे बढ़ें
  equipment.no_checks: रोज़ की जाँच के लिए सेटिंग्स में तराज़ू का जाँच बाट लिखें।
  equipment.check: '{weight_g} ± {limit_g} ग्राम से जाँचें'
  equipment.due: आज बाकी है
  equipment.passed: पास
  equipment.failed: फ़ेल
  equipment.over_time: अब तक की जाँचें
  equipment.chart: हर बार वज़न जाँच बाट से कितने ग्राम अलग था। हरी पट्टी सीमा है।
  equipment.job_running: बेंच पर उपकरण का एक काम चल रहा है।
  equipment.when: कब
  equipment.read: पढ़ा, ग्राम
  equipment.result: परिणाम
  equipment.tins: डिब्बियाँ
  equipment.tins.why: रजिस्टर में दर्ज डिब्बी को परीक्षण में खाली नहीं तौलना पड़ता। लेबल लगाना हो तो तौलने से पहले लगाएँ।
  equipment.tins.count: 'डिब्बियाँ: {count}। फिर से तौलनी हैं: {old}। खाली वज़न {days} दिन तक मान्य है।'
  equipment.run: क्रम से तौलें
  equipment.run.text: डिब्बियों को क्रम से रखें।
  equipment.singly: एक-एक करके तौलें
  equipment.spot_check: बीच में जाँच
  equipment.labels: लेबल छापें
  equipment.labels.text: बारकोड लेबल।
  equipment.first_tin: पहली डिब्बी का नंबर क्या है?
  equipment.last_tin: आख़िरी डिब्बी का नंबर क्या है?
  equipment.register: रजिस्टर
  equipment.tin: डिब्बी
  equipment.tare: खाली वज़न, ग्राम
  equipment.weighed_on: तौलने की तारीख़
  equipment.old: पुराना
  equipment.disputed: संदेह में
  equipment.remove: हटाएँ
  equipment.remove.title: डिब्बी {tin} को रजिस्टर से हटाएँ?
  equipment.remove.text: परीक्षणों में इसे फिर खाली तौलना होगा। जिनमें इसका खाली वज़न लग चुका है, वे वैसे ही रहेंगे।
  equipment.remove.reason: कारण, यदि हो
  equipment.remove.lost: खो गई है
  equipment.remove.damaged: ख़राब हो गई है
  equipment.moulds: साँचे
  equipment.mould: साँचा
  equipment.mould.unnamed: बिना नंबर ({stated_cm3} cm³)
  equipment.volume: आयतन, cm³
  equipment.measured_on: माप की तारीख़
  equipment.measure: मापें
  equipment.other_mould: बिना नंबर का साँचा मापें
  equipment.other_mould.text: इसका मानक आयतन कितना है, जैसे 1000 या 2250? इस नाप के दो साँचे हों तो पहले उन्हें सेटिंग्स में दर्ज करें।
  equipment.tin_number: डिब्बी का नंबर
  equipment.grams: डिस्प्ले पर, ग्राम
  equipment.celsius: तापमान, °C
  equipment.enter: दर्ज करें
  equipment.back: वापस लें
  equipment.another_tin: दूसरी डिब्बी
  equipment.type: वज़न लिखें
  equipment.zero: शून्य करें
  equipment.pause: विराम
  equipment.finish: पूरा करें
  equipment.give_up: छोड़ दें
  equipment.would_lose: 'ये वज़न काम में नहीं आएँगे: {count}।'
  equipment.answer.accept: स्वीकार करें
  equipment.answer.retry: फिर से तौलें
  equipment.answer.skip: इसे छोड़ें
  equipment.answer.read_again: फिर से पढ़ें
  equipment.answer.weigh_again: इन्हें फिर से तौलें
  equipment.answer.use: यही आयतन लें
  equipment.answer.measure_again: फिर से भरें
  equipment.weighed.weigh_tin: डिब्बी {tin}
  equipment.weighed.weigh_check: जाँच बाट
  equipment.weighed.weigh_dry_mould: सूखा साँचा
  equipment.weighed.weigh_full_mould: पानी भरा साँचा

  job.name_tin: साफ़, सूखी, खाली डिब्बी लें। उसका नंबर स्कैन करें या लिखें।
  job.weigh_tin.run: खाली डिब्बी {tin} को डिब्बी के तराज़ू पर रखें ({count} में से {index})।
  job.read_tin: जो डिब्बी अभी तौली है, उसे देखें। उस पर लिखा नंबर स्कैन करें या लिखें।
  job.out_of_step: आपने {read} पढ़ा, पर डिब्बी {tin} माँगी गई थी। अगर {read} सही है, तो {first} से आगे की {count} डिब्बियाँ फिर से तौलनी होंगी।
  job.tare_differs: डिब्बी {tin} का वज़न {day} को {tare_g} ग्राम था, और अब {grams} ग्राम है। अगर डिब्बी सही, साफ़ और सूखी है, तो इसका नया खाली वज़न चाहिए।
  job.weigh_check.mould: '{weight_g} ग्राम का जाँच बाट साँचे के तराज़ू के बीच में रखें।'
  job.weigh_check.tins: '{weight_g} ग्राम का जाँच बाट डिब्बी के तराज़ू के बीच में रखें।'
  job.not_the_weight: '{grams} ग्राम, {weight_g} ग्राम से बहुत दूर है। क्या यही जाँच बाट है?'
  job.weigh_dry_mould: साँचे और बेस प्लेट के जोड़ पर ग्रीस लगाएँ। इन्हें सूखा ही, ऊपर काँच की प्लेट रखकर, साँचे के तराज़ू पर रखें।
  job.temperature: साँचा उतार लें। उसे किनारे तक पानी से भरें। पानी का तापमान कितने °C है?
  job.weigh_full_mould: काँच की प्लेट ऐसे सरकाएँ कि नीचे बुलबुला न रहे। बाहर से पोंछकर सब साँचे के तराज़ू पर रखें।
  job.volume: '{water_c} °C पर {water_g} ग्राम पानी का आयतन {volume_cm3} cm³ है।'
  job.volume.unusual: यह {stated_cm3} cm³ से {apart_pct} % अलग है। क्या बुलबुला था या पानी रिसा?
  job.volume.use: क्या आगे के परीक्षणों में यही लें?
  job.volume.impossible: '{grams} ग्राम का मतलब {volume_cm3} cm³ है, जो {stated_cm3} cm³ का साँचा नहीं हो सकता। क्या साँचा सही है, पूरा भरा है, और प्लेटें वही हैं?'
  job.clear_pan: इसे पलड़े से उतार लें।
  job.about.weigh_tin: 'खाली डिब्बी {subject}:'
  job.about.weigh_check: 'जाँच बाट:'
  job.about.weigh_dry_mould: 'सूखा साँचा:'
  job.about.weigh_full_mould: 'पानी भरा साँचा:'
  job.doubted.late: पिछले काम का एक वज़न संदेह में है। उपकरण पेज पर वह काम आगे बढ़ाएँ।
  job.done.tins: 'इस काम से रजिस्टर में दर्ज खाली वज़न: {count}।'
  job.done.unread: 'डिब्बी का नंबर पढ़कर मिलाने तक ये रजिस्टर में नहीं हैं: {tins}।'
  job.done.disputed: 'नया खाली वज़न दर्ज होने तक परीक्षणों में ये खाली तौली जाएँगी: {tins}।'
  job.done.agrees: डिब्बी {tin} अपने खाली वज़न से मिलती है।
  job.done.passed: 'जाँच पास हुई: {weight_g} ± {limit_g} ग्राम के लिए {grams} ग्राम।'
  job.done.failed: 'जाँच फ़ेल हुई: {weight_g} ± {limit_g} ग्राम के लिए {grams} ग्राम। तराज़ू को साफ़, समतल या ठीक करें, और तौलने से पहले फिर जाँचें।'
  job.done.volume: इस साँचे के नए परीक्षणों में {volume_cm3} cm³ लिया जाएगा।
  job.done.nothing: कुछ नहीं बदला।
  job.due.mould: साँचे का तराज़ू आज जाँच बाट से नहीं जाँचा गया है।
  job.due.tins: डिब्बी का तराज़ू आज जाँच बाट से नहीं जाँचा गया है।
  job.failed.mould: साँचे का तराज़ू आज की जाँच में फ़ेल हुआ। उसे ठीक करके फिर जाँचें।
  job.failed.tins: डिब्बी का तराज़ू आज की जाँच में फ़ेल हुआ। उसे ठीक करके फिर जाँचें।
  job.refused.run: '1-20 या A1-A12 जैसा क्रम दें, या अल्पविराम लगाकर कई: अधिकतम {most} डिब्बियाँ।'
  job.refused.twice: डिब्बी {tin} क्रम में दो बार है।
  job.refused.in_use: डिब्बी {tin} में एक परीक्षण की मिट्टी है। उसे छोड़ दें।
  job.refused.unregistered: डिब्बी {tin} रजिस्टर में नहीं है।
  job.refused.temperature: पानी का तापमान °C में दें, {least} से {most} तक।
  job.refused.answer: इस चरण में यह उत्तर नहीं लिया जाता।
  job.refused.nothing_weighed: वापस लेने के लिए कोई वज़न नहीं है।
  job.refused.over: वह चरण पूरा हो चुका है। स्क्रीन फिर से देखें।
  job.refused.busy: स्टेशन {station} पर एक काम चल रहा है। उपकरण पेज पर उसे पूरा करें या विराम दें।
  job.refused.no_check: इस तराज़ू का कोई जाँच बाट नहीं है। उसे सेटिंग्स में, या स्टेशन फ़ाइल में `check` लिखकर दें।
  job.refused.no_balance: इस स्टेशन पर ऐसा कोई तराज़ू नहीं है।
  job.refused.mould: इस स्टेशन का कोई साँचा बताएँ ({moulds}), या जो सूची में नहीं है उसका मानक आयतन।
  job.refused.not_paused: वह काम इस स्टेशन पर रुका हुआ नहीं है।
  job.refused.label: '{tin} का बारकोड नहीं बन सकता। अधिकतम {most} अंग्रेज़ी अक्षर, अंक या चिह्न लें।'
