messages:
  overview.mould: साँचे का तराज़ू
  overview.tins: डिब्बी का तराज़ू
  overview.rammer: रैमर
  overview.state.no_signal: संपर्क नहीं
  overview.state.overload: भार ज़्यादा
  overview.state.off_zero: शून्य पर नहीं
  overview.state.manual: देखकर
  overview.state.print: PRINT दबाने पर
  overview.state.idle: खड़ा है
  overview.state.running: चालू
  overview.state.guard-opened: गार्ड खुला
  overview.state.emergency-stop: इमरजेंसी स्टॉप
  overview.state.unclamped: साँचा ढीला
  overview.state.jam: अटक गया
  overview.state.drop-sensor: ऊँचाई का सेंसर खराब
  overview.state.watchdog: संकेत न मिलने पर रुका
  overview.fault: 'खराबी: {fault}'
  overview.trial: ट्रायल {trial}
  overview.layer: परत {layer} / {layers}
  overview.blow: चोट {blow} / {blows}
  overview.free: खाली
  overview.ready: परीक्षण के लिए तैयार
  overview.ready.weighing: सूखी डिब्बियों के लिए तैयार
  overview.not_ready: 'तैयार नहीं: किसी उपकरण में गड़बड़ी है'
  overview.last: 'पिछला: नमूना {sample}, {status}'
  overview.not_stopped: मशीन नहीं रुकी। उसका इमरजेंसी स्टॉप दबाएँ। {why}
  overview.stopped: रुकने का आदेश भेज दिया।

  tests.backup: रिकॉर्ड का बैकअप लें
  tests.search: खोजें
  tests.status: स्थिति
  tests.all: सभी
  tests.unfinished: अधूरे
  tests.start: परीक्षण शुरू करें
  tests.older: पुराने परीक्षण दिखाएँ
  tests.no_result: परिणाम नहीं
  tests.trials: '{count} ट्रायल'
  tests.trials.one: '{count} ट्रायल'
  tests.count: '{count} परीक्षण'
  tests.count.one: '{count} परीक्षण'
  tests.newest: सबसे नए {count}
  tests.no_match: ऐसा कोई परीक्षण नहीं मिला।
  tests.none: अभी कोई परीक्षण नहीं है।

  test.id: परीक्षण {id}
  test.sample: नमूना {sample}
  test.no_trial: अभी कोई ट्रायल नहीं तुला।
  test.no_peak: वक्र में अभी शिखर नहीं दिखता।
  test.provisional: अनुमानित
  test.estimated: यह मिलाए गए पानी से लगाया अनुमान है। परिणाम सभी सूखी डिब्बियाँ तुलने पर आएगा।
  test.abandoned: 'छोड़ दिया गया: {reason}'

  act.reopen.title: यह परीक्षण फिर से खोलें?
  act.reopen.text: दोबारा पूरा होने तक इसका कोई परिणाम नहीं रहेगा। हर रीडिंग सुरक्षित रहेगी। अगर यह स्वीकृत था, तो नया संशोधन शुरू होगा।
  act.reopen: फिर से खोलें
  act.settle.title: लगभग {water_pct} % नमी पर ट्रायल जोड़ें?
  act.settle.text: 'इससे परीक्षण फिर से खुलेगा। बेंच जितना बताए, उतना पानी मिलाएँ: वह प्रतिशत मिलाए गए पानी से है, और ओवन वाले से अलग हो सकता है।'
  act.settle.confirm: ट्रायल जोड़ें
  act.weigh_again.title: सूखी डिब्बी दोबारा तौलें
  act.weigh_again.text: वज़न स्थिर हुआ या नहीं, यह जाँचने के लिए परीक्षण फिर से खुलेगा। पिछला वज़न रिकॉर्ड में रहेगा।
  sheet.tin: डिब्बी का नंबर
  act.weigh_again.confirm: तौलें
  act.abandon.title: नमूना {sample} का परीक्षण छोड़ दें?
  act.abandon_changes.title: नमूना {sample} के परीक्षण में किए बदलाव छोड़ दें?
  act.abandon_changes.text: यह वैसा ही हो जाएगा जैसा फिर से खोलने से पहले था।
  act.abandon.text: इसकी रीडिंग रिकॉर्ड में रहेंगी, पर इसे फिर कभी आगे नहीं बढ़ाया जा सकेगा।
  sign.reason: कारण
  act.abandon_changes.confirm: बदलाव छोड़ दें
  act.abandon.confirm: परीक्षण छोड़ दें
  act.bench: बेंच पर जाएँ
  act.resume: जारी रखें
  act.weigh_dry: सूखी डिब्बियाँ तौलें
  act.settle: संदेह दूर करने के लिए ट्रायल जोड़ें
  act.leave_out: संदिग्ध ट्रायल को बाहर रखें
  act.approve: स्वीकृत करें
  act.reject: अस्वीकार करें
  act.amend: सुधारें
  act.weigh_again: डिब्बी दोबारा तौलें
  act.abandon: छोड़ दें
  act.station: स्टेशन

  test.by_machine: मशीन से
  test.by_hand: हाथ से
  test.particulars: ब्योरा
  test.field.sample: नमूना
  test.field.operator: परीक्षण करने वाला
  test.field.gs: विशिष्ट गुरुत्व
  test.field.retained_pct: छलनी पर रुका पत्थर, %
  test.field.project: परियोजना
  test.field.contract: ठेका
  test.field.chainage: चेनेज
  test.field.description: मिट्टी
  test.field.customer: ग्राहक
  test.field.received: मिलने की तारीख
  test.started: शुरू हुआ
  test.operator: ऑपरेटर
  test.rammed: कुटाई
  test.rammed.on: '{stations} पर, {how}'
  test.and: और
  test.last_station: आखिरी स्टेशन
  test.portions: मिट्टी के हिस्से
  test.portions.single: एक ही, बार-बार
  test.portions.separate: हर ट्रायल में नया
  test.plastic_limit: प्लास्टिक लिमिट
  test.curing: भिगोकर रखना
  test.stone: छलनी पर रुका पत्थर
  test.mould: साँचा
  test.rammer.is: '{rammer_kg} किलो, {drop_mm} मिमी की ऊँचाई से'
  test.effort: परतें और चोटें
  test.effort.is: '{layers} परतें, हर एक पर {blows} चोटें'
  test.not_measured: मापी नहीं गई
  test.range: '{low} से {high}'
  test.outside: '{count} सीमा से बाहर'
  test.of: '{all} में से {count}'
  test.trial: ट्रायल
  test.energy: ऊर्जा, kJ/m³
  test.layer: परत
  test.blows: चोटें
  test.drops: ऊँचाई, मिमी
  test.bad_drops: '{count} चोटों की ऊँचाई सीमा से बाहर'
  test.bad_drops.one: '{count} चोट की ऊँचाई सीमा से बाहर'
  test.blow_record: चोटें और ऊँचाई
  test.blows_in: '{layers} में {blows}'
  test.n_blows: '{count} चोटें'
  test.n_blows.one: '{count} चोट'
  test.n_layers: '{count} परतों'
  test.n_layers.one: '{count} परत'
  test.method_asks: 'विधि के अनुसार हर परत पर {band} की ऊँचाई से {blows} चोटें चाहिए: हर ट्रायल में {energy} kJ/m³।'
  test.when: कब
  test.what: क्या
  test.who: किसने
  test.history: इतिहास
  test.events: '{count} घटनाएँ'
  test.events.one: '{count} घटना'

  report.chart: ग्राफ़
  report.lines.none: सिर्फ़ शून्य वायु रेखा
  report.lines.saturation: संतृप्ति रेखाएँ
  report.lines.air-voids: वायु रिक्ति रेखाएँ
  report.lines: ग्राफ़ पर
  report.uncertainty: अनिश्चितता
  report.not_stated: न लिखें
  report.stated: लिखें
  report.annex: PDF में
  report.form: सिर्फ़ फ़ॉर्म
  report.with_annex: चोटें और इतिहास भी
  report.revision: संशोधन
  report.title: रिपोर्ट (अंग्रेज़ी में)

  result.error: गलती
  result.warning: चेतावनी
  result.info: टिप्पणी
  result.mdd: अधिकतम शुष्क घनत्व
  result.omc: इष्टतम नमी
  result.findings: टिप्पणियाँ
  result.peak: OMC {omc} % पर MDD {mdd}
  result.without_trial: 'ट्रायल {trial} के बिना:'
  result.without_tin: 'ट्रायल {trial} की डिब्बी {tin} के बिना:'
  result.no_peak: शिखर नहीं
  result.also: यानी {mdd}।
  result.oversize: '{stone_pct} % पत्थर के सुधार के बाद: {peak}।'
  result.stated: 'शीट में लिखा है: {claims}।'
  result.optimum: 'इष्टतम नमी पर: संतृप्ति {saturation_pct} %, वायु रिक्तियाँ {air_pct} %।'
  result.within: ± लगभग 95 % भरोसे पर है। यह ट्रायलों से, और दोहराने पर {density_g_cm3} g/cm³ और {water_pct} % नमी के अंतर से निकला है।
  result.fit: 'वक्र: {fit}।'
  result.fit.spline: स्प्लाइन
  result.fit.parabola: पैराबोला
  result.fit.cubic: क्यूबिक
  result.fit.highest: सबसे ऊँचा बिंदु
  result.gs_assumed: G = {gs}, माना हुआ।
  result.chart: 'नमी के साथ शुष्क घनत्व: {peak}'
  result.none: MDD और OMC नहीं मिले
  result.title: परिणाम

  sign.name: आपका नाम
  sign.amend.title: कोई मान सुधारें
  sign.stays: पुराना मान रिकॉर्ड में रहेगा।
  sign.stays.approved: पुराना मान रिकॉर्ड में रहेगा। इससे नया संशोधन शुरू होगा, जिसे अलग से स्वीकृति चाहिए।
  sign.value: मान
  sign.should_be: सही मान
  sign.leave_out.title: ट्रायल {trial} को बाहर रखें?
  sign.leave_out.text: यह रिकॉर्ड और रिपोर्ट में रहेगा, पर वक्र में नहीं गिना जाएगा। "सुधारें" से इसे वापस लिया जा सकता है।
  sign.leave_out: बाहर रखें
  sign.within: ये ± {mdd} और ± {omc} तक पक्के हैं।
  sign.suspect: ट्रायल {trial} पर संदेह है, और वह अभी भी गिना जा रहा है।
  sign.fixes: इससे परिणाम पक्का हो जाएगा। बाद के बदलाव से नया संशोधन बनेगा।
  sign.approve.title: MDD {mdd} और OMC {omc} स्वीकृत करें?
  sign.remark: टिप्पणी, अगर हो
  sign.reject.title: यह परीक्षण अस्वीकार करें?
  sign.pending.replaces: संशोधन {revision} अभी स्वीकृत नहीं है। यह संशोधन {earlier} की जगह लेगा।
  sign.pending.printable: संशोधन {revision} अभी स्वीकृत नहीं है। संशोधन {earlier} अभी भी छापा जा सकता है।
  sign.approved: '{by} ने {day} को संशोधन {revision} स्वीकृत किया।'
  sign.rejected: '{by} ने {day} को अस्वीकार किया।'
  sign.given_up: 'फिर से खोला गया था, और तब का काम छोड़ दिया गया: {reason}'
  sign.verified: हर घटना वैसी ही है जैसी लिखी गई थी।
  sign.calibration.due: '{name}: अगला कैलिब्रेशन {due}।'
  sign.calibration.overdue: '{name}: कैलिब्रेशन {due} को होना था, इस्तेमाल के समय तारीख निकल चुकी थी।'
  sign.calibration.none: '{name}: कैलिब्रेशन की तारीख नहीं है।'
  sign.verify: यह रिकॉर्ड जाँचें
  sign.record: रिकॉर्ड
  sheet.volume: साँचे का आयतन, cm³
  sign.none: कुछ नहीं
  sign.field.mould_soil_g: ट्रायल {trial}, भरा साँचा
  sign.field.mould_g: ट्रायल {trial}, खाली साँचा
  sign.field.volume_cm3: ट्रायल {trial}, साँचे का आयतन, cm³
  sign.field.tin_g: ट्रायल {trial}, खाली डिब्बी {tin}
  sign.field.tin_wet_g: ट्रायल {trial}, गीली डिब्बी {tin}
  sign.field.tin_dry_g: ट्रायल {trial}, सूखी डिब्बी {tin}
  sign.field.left_out: ट्रायल {trial}, बाहर रखा (`yes` या `no`)

  sheet.water_added: मिलाया गया पानी, ग्राम
  sheet.mould_soil: साँचा + गीली मिट्टी, ग्राम
  sheet.mould: साँचा, ग्राम
  sheet.wet_soil: गीली मिट्टी, ग्राम
  sheet.wet_density: गीला घनत्व, g/cm³
  sheet.tin_wet: डिब्बी + गीली मिट्टी, ग्राम
  sheet.tin_dry: डिब्बी + सूखी मिट्टी, ग्राम
  sheet.tin_empty: डिब्बी, ग्राम
  sheet.water: पानी, ग्राम
  sheet.dry_soil: सूखी मिट्टी, ग्राम
  sheet.water_content: नमी, %
  sheet.mean_water: औसत नमी, %
  sheet.dry_density: शुष्क घनत्व, g/cm³
  sheet.air_voids: वायु रिक्तियाँ, %
  sheet.trial: ट्रायल {number}
  sheet.discarded: हटाया गया
  sheet.left_out: बाहर रखा
  sheet.reading: रीडिंग
  sheet.readings: रीडिंग
  sheet.typed: † हाथ से लिखा गया, तराज़ू से नहीं आया।
  sheet.corrected: ‡ सुधारा गया। पुराना मान "रिकॉर्ड" में है।
  sheet.then: फिर
  sheet.constant: 'सूखी डिब्बी {tin} का वज़न {series} ग्राम रहा: वज़न स्थिर है।'
  sheet.not_constant: 'सूखी डिब्बी {tin} का वज़न {series} ग्राम रहा: वज़न अभी स्थिर नहीं है।'
  sign.field.water_g: ट्रायल {trial}, मिलाया गया पानी
  sign.field.tin: ट्रायल {trial}, डिब्बी {tin} का नंबर
  sign.yes: हाँ
  sign.no: नहीं
  sign.tin: डिब्बी {tin}, ट्रायल {trial}
  sign.put_back: वापस लें
  act.tin_out: डिब्बी बाहर रखें
  act.tin_out.text: इसके वज़न रिकॉर्ड में रहेंगे, और नमी इसी ट्रायल की दूसरी डिब्बी से निकलेगी।
  act.tin_back: डिब्बी वापस लें
  act.tin_back.text: यह अपने ट्रायल की नमी में फिर से गिनी जाएगी।
  act.add_trial: ट्रायल जोड़ें
  sheet.registered: § खाली वज़न डिब्बियों के रजिस्टर से है।
  sheet.tin_left_out: 'डिब्बी {tin} बाहर रखी गई: {reason}'


