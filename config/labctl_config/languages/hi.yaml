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

  simulated: सिमुलेशन
  tin: डिब्बी {tin}
  where.trial: ट्रायल {trial}
  where.layer: परत {layer} / {layers}
  status.idle: तैयार
  status.paused: रुका हुआ
  status.drying: सूख रहा है
  status.complete: पूरा हुआ
  status.approved: स्वीकृत
  status.abandoned: छोड़ दिया गया

  rest.idle: बेंच खाली है। नया परीक्षण शुरू करें।
  rest.weighing_bench: इस बेंच पर सूखी डिब्बियाँ तौली जाती हैं। ओवन से एक चुनें।
  rest.paused: यह परीक्षण रुका हुआ है। अब तक का सारा काम सुरक्षित है।
  rest.drying: डिब्बियों को ओवन में सूखने दें। बेंच दूसरे परीक्षण के लिए खाली है।
  rest.complete: परीक्षण पूरा हुआ। रिपोर्ट देने से पहले इसकी टिप्पणियाँ देख लें।
  rest.approved: परीक्षण स्वीकृत हो चुका है।
  rest.suspect: परीक्षण पूरा हुआ, पर ट्रायल {trial} गलत हो सकता है। मिट्टी फेंकने से पहले परीक्षण खोलकर देखें।
  rest.uncertain: परीक्षण पूरा हुआ, पर शिखर पक्का नहीं है। मिट्टी फेंकने से पहले परीक्षण खोलकर देखें।
  rest.no_result: परीक्षण में शिखर नहीं मिला। आगे क्या करना है, यह परीक्षण खोलकर देखें।
  rest.abandoned: परीक्षण छोड़ दिया गया। इसका रिकॉर्ड सुरक्षित है।
  rest.resume: जारी रखें
  rest.weigh_dry: सूखी डिब्बियाँ तौलें
  rest.open: परीक्षण खोलें
  rest.waiting: अधूरे परीक्षण
  rest.none_waiting: कोई परीक्षण रुका हुआ या ओवन में नहीं है।

  answer.add_water: मिला दिया
  answer.fill_layer: रैमर चालू करें
  answer.fill_layer.by_hand: परत भर दी
  answer.compact: सभी चोटें लगा दीं
  answer.end_layer: परत यहीं समाप्त करें
  answer.trim.ok: समतल है
  answer.trim.too_high: बहुत ऊँची
  answer.trim.too_low: बहुत नीची
  answer.name_tin: यही डिब्बी लें
  answer.next_trial.continue: अगला ट्रायल
  answer.next_trial.finish: समाप्त करें
  answer.weight: दर्ज करें
  answer.oven: डिब्बियाँ ठंडी हो गईं
  answer.check.accept: स्वीकार करें
  answer.check.accept.grams: '{later_g} ग्राम स्वीकार करें'
  answer.check.keep.grams: '{first_g} ग्राम ही रखें'
  answer.check.mould: यह साँचा {mould} है
  answer.check.retry: फिर से तौलें
  answer.recover.continue: परत जारी रखें
  answer.recover.redo_trial: ट्रायल दोबारा करें
  entry.add_water: मिलाया गया पानी, ग्राम
  entry.name_tin: डिब्बी का नंबर (लिखें या स्कैन करें)
  entry.weigh_dry_tin: दूसरी डिब्बी
  entry.weight: डिस्प्ले का वज़न, ग्राम
  entry.erase: मिटाएँ

  device.mould: साँचे का तराज़ू
  device.tins: डिब्बी का तराज़ू
  device.rammer: रैमर
  device.no_signal: संपर्क नहीं
  device.manual: देखकर
  device.overload: भार ज़्यादा
  device.running: चालू
  device.halted: रुका
  device.guard-opened: गार्ड खुला
  device.emergency-stop: इमरजेंसी स्टॉप
  device.unclamped: साँचा ढीला

  weight.steady: स्थिर
  weight.moving: स्थिर नहीं
  weight.doubted: संदेह है
  weighed.weigh_mould: खाली साँचा
  weighed.weigh_specimen: भरा साँचा
  weighed.weigh_tin: खाली डिब्बी {tin}
  weighed.weigh_wet_tin: गीली डिब्बी {tin}
  weighed.weigh_dry_tin: सूखी डिब्बी {tin}
  blows.of: चोटें, कुल {blows}
  blows.by_hand: चोटें; खुद गिनें
  drops.band: ऊँचाई {drop_mm} ± {tolerance_mm} mm
  drops.bad: '{count} सीमा से बाहर'
  drops.unmeasured: मापी नहीं गई
  curve.provisional: 'अनुमानित: यह परिणाम नहीं है'
  curve.assumed: यह मानकर कि शुरू में मिट्टी में {water_pct} % नमी थी
  curve.no_peak: अभी शिखर नहीं मिला
  curve.result: संहनन वक्र
  curve.water: नमी, %
  curve.density: शुष्क घनत्व, g/cm³
  curve.mdd: MDD
  curve.omc: OMC

  tool.again: फिर से तौलें
  tool.retype: फिर से लिखें
  tool.zero: शून्य करें
  tool.pause: विराम
  tool.more: और ...
  tool.simulator: सिमुलेटर
  tool.type: वज़न लिखकर भरें
  tool.grams: वज़न, ग्राम
  tool.reason: कारण (यह रिकॉर्ड में दर्ज होगा)
  tool.discard: ट्रायल हटाएँ
  tool.trial: ट्रायल
  tool.abandon: परीक्षण छोड़ दें

  pan.no_signal: तराज़ू से संपर्क नहीं है।
  pan.overload: इस तराज़ू के लिए भार बहुत ज़्यादा है। इसे उतार लें।
  pan.off_zero: खाली पलड़ा शून्य पर नहीं है। उसे साफ़ करें या तराज़ू शून्य करें।
  pan.clear: पहले पलड़े से सब कुछ उतार लें। पलड़ा खाली हो तो तराज़ू शून्य करें।
  pan.manual: डिस्प्ले पर जो वज़न है, उसे ग्राम में लिखें।
  pan.print: हाथ हटा लें। वज़न स्थिर होने पर तराज़ू का PRINT दबाएँ।
  pan.place: तराज़ू तैयार है, भार रखें।
  pan.settling: स्थिर हो रहा है ...
  weigh_mould: खाली साँचा बेस प्लेट के साथ, बिना कॉलर के, साँचे के तराज़ू पर रखें।
  weigh_mould.no_base: खाली साँचा बिना बेस प्लेट और कॉलर के, साँचे के तराज़ू पर रखें।
  add_water.fresh: '{soil_g} ग्राम नई मिट्टी लें। लगभग {water_pct} % नमी के लिए {water_g} ग्राम पानी मिलाएँ।'
  add_water: मिट्टी को भुरभुरा करें। लगभग {water_pct} % नमी के लिए {water_g} ग्राम पानी मिलाएँ।
  add_water.cure: मिलाने के बाद पुष्टि करें, फिर मिट्टी को बंद करके {hours} घंटे रखा रहने दें।
  fill_layer: '{layers} में से परत {layer} भरें, गार्ड बंद करें, फिर रैमर चालू करें।'
  fill_layer.by_hand: '{layers} में से परत {layer} भरें और कूटने से पहले पुष्टि करें।'
  fill_layer.stray: 'रैमर पहले ही चल चुका है (चोटें: {blows})। अगर यह मिट्टी साँचे में थी, तो ट्रायल रद्द करें।'
  fill_layer.cure: '{hours} घंटे पूरे होने तक मिट्टी को बंद ही रखें।'
  compact: '{layers} में से परत {layer} की कुटाई चल रही है। दूर रहें।'
  compact.watched: मशीन चालू करें। {layers} में से परत {layer} पर {blows} चोटें लगाएँ।
  compact.manual: '{layers} में से परत {layer} पर {blows} चोटें लगाएँ, फिर पुष्टि करें।'
  trim: कॉलर उतारें। मिट्टी चारों ओर किनारे से ऊपर हो, पर {trim_mm} मिमी से ज़्यादा नहीं, तो उसे छीलकर समतल करें।
  trim.too_high: मिट्टी किनारे से {trim_mm} मिमी से ज़्यादा ऊपर थी।
  trim.too_low: मिट्टी किनारे से नीचे थी।
  weigh_specimen: भरा साँचा बेस प्लेट के साथ, बिना कॉलर के, साँचे के तराज़ू पर रखें।
  weigh_specimen.no_base: भरा साँचा बिना बेस प्लेट और कॉलर के, साँचे के तराज़ू पर रखें।
  name_tin: एक खाली डिब्बी लें ({tins} में से {index})। उसका नंबर क्या है?
  weigh_tin: खाली डिब्बी {tin} को डिब्बी के तराज़ू पर रखें।
  weigh_wet_tin: डिब्बी {tin} उतारें, उसमें नमूने की मिट्टी भरें और वापस रखें।
  next_trial.too_few: कम से कम {least} में से {trials} ट्रायल हो गए। अगला ट्रायल करें।
  next_trial.wetter: शिखर अभी पार नहीं हुआ। ज़्यादा पानी के साथ अगला ट्रायल करें।
  next_trial.drier: सबसे सूखे ट्रायल में भी नमी इष्टतम से ज़्यादा है। कम पानी के साथ ट्रायल करें।
  next_trial.done: गीला वज़न बढ़ना बंद हो गया है। समाप्त करें और डिब्बियाँ ओवन में रखें।
  next_trial.dried: सभी डिब्बियाँ तुल गईं। समाप्त करें या और ट्रायल करें।
  next_trial.no_peak: शिखर नहीं मिला, और इस मिट्टी के और ट्रायल से मिलने की संभावना कम है।
  next_trial.dry_again: वज़न स्थिर हुआ या नहीं, यह जाँचने के लिए {tins} डिब्बियाँ वापस ओवन में रखें और अभी समाप्त करें। इन्हें फिर तौला जाएगा।
  provisional.wet_start: सबसे सूखे ट्रायल {trial} की नमी इष्टतम के बराबर या उससे ज़्यादा लगती है। कम पानी वाला ट्रायल चाहिए।
  provisional.not_passed: सबसे गीला ट्रायल {trial} साफ़ तौर पर शिखर के पार नहीं है। ज़्यादा पानी वाला ट्रायल चाहिए।
  oven: '{tins} डिब्बियाँ ओवन से निकालें और ठंडी होने दें।'
  weigh_dry_tin: सूखी डिब्बी {tin} को डिब्बी के तराज़ू पर रखें।
  still_drying: पिछली तौल के बाद डिब्बी {tin} का वज़न {lost_g} ग्राम घटा है। इसे और सुखाकर फिर तौलें।
  check: फिर से तौलें, या {grams} ग्राम स्वीकार करें।
  clear_pan: आखिरी डिब्बी पलड़े से उतार लें।
  check.final: '{grams} ग्राम स्वीकार करें।'
  check.later: फिर से तौलें, {later_g} ग्राम स्वीकार करें, या {first_g} ग्राम ही रखें।
  check.later.final: '{later_g} ग्राम स्वीकार करें, या {first_g} ग्राम ही रखें।'
  check.elsewhere: नमूना {sample} का परीक्षण फिर से खोलने पर इसके बारे में पूछा जाएगा।
  check.noted: अब इसे दोबारा नहीं तौला जा सकता, इसलिए यह बात नमूना {sample} के परिणाम में दर्ज होगी।
  check.signed: नमूना {sample} स्वीकृत हो चुका है। हस्ताक्षर करने वाले को बताएँ।
  check.stale: दोबारा तभी तौलें जब यह बिल्कुल पहले जैसा हो।
  check.collar: अगर आपने पलड़े पर ही कॉलर लगाया या मिट्टी भरी है, तो पहला वज़न रखें।
  check.filled: अगर आपने इसे पलड़े पर ही भरा है, तो पहला वज़न रखें।
  check.name_mould: अगर यह दूसरा साँचा है, तो बताएँ कौन सा।
  check.unlisted_mould: अगर यह दूसरा साँचा है, तो स्वीकार करें, और बाद में इस ट्रायल का आयतन सुधारें।
  check.weigh_mould: 'खाली साँचा:'
  check.weigh_specimen: 'ट्रायल {trial} का भरा साँचा:'
  check.weigh_tin: 'खाली डिब्बी {tin}:'
  check.weigh_wet_tin: 'गीली डिब्बी {tin}:'
  check.weigh_dry_tin: 'सूखी डिब्बी {tin}:'
  doubt.changed: पलड़ा खाली होने से पहले भार {first_g} ग्राम से {later_g} ग्राम हो गया।
  doubt.disturbed: भार बदला, और फिर {grams} ग्राम पर लौट आया।
  doubt.left_on_pan: भार उतारने पर तराज़ू {zero_g} ग्राम दिखा रहा है। क्या पलड़े पर मिट्टी गिरी थी?
  doubt.underload: भार उतारने पर तराज़ू अपनी सीमा से नीचे है। क्या तौल के बीच टेयर दब गया था?
  doubt.gained: डिब्बी {tin} पिछली सूखी तौल से {gained_g} ग्राम भारी है। क्या यह सही डिब्बी है?
  doubt.other_mould: पिछले ट्रायलों में साँचा {before_g} ग्राम का था, और अब {grams} ग्राम का है।
  doubt.same_load: पिछला भार भी {grams} ग्राम था। क्या यह वही है?
  doubt.same_tin: डिब्बी {other} का वज़न भी {grams} ग्राम था। क्या यह सही डिब्बी है?
  doubt.mould: खाली साँचे के लिए {grams} ग्राम असामान्य है।
  doubt.mould_mass: यह साँचा आम तौर पर {usual_g} ग्राम का होता है, {grams} ग्राम का नहीं।
  doubt.density: '{grams} ग्राम से गीला घनत्व {density} g/cm³ आता है, जो असामान्य है।'
  doubt.jump: मिट्टी के वज़न में पिछले ट्रायल से {change_g} ग्राम का अंतर है। क्या कॉलर उतार दिया है?
  doubt.tin: खाली डिब्बी के लिए {grams} ग्राम असामान्य है।
  doubt.little_soil: डिब्बी {tin} में केवल {soil_g} ग्राम मिट्टी है।
  doubt.water: '{grams} ग्राम से डिब्बी {tin} में नमी {water_pct} % आती है। क्या यह सही डिब्बी है?'
  doubt.tins_differ: डिब्बी {tin} में नमी {water_pct} % है, और इसी ट्रायल की दूसरी डिब्बी में {other_pct} %।
  doubt.mix: '{grams} ग्राम से डिब्बी {tin} में नमी {water_pct} % आती है, जबकि लगभग {expected_pct} % होनी चाहिए। क्या यह सही डिब्बी है?'
  doubt.mix.fits: '{grams} ग्राम से डिब्बी {tin} में नमी {water_pct} % आती है, जबकि लगभग {expected_pct} % होनी चाहिए। कहीं यह डिब्बी {other} तो नहीं?'
  doubt.zero: भार उतारने पर तराज़ू {zero_g} ग्राम दिखा रहा है। क्या तौल के बीच टेयर दब गया था?
  impossible.no_load: '{grams} ग्राम कोई भार नहीं है।'
  impossible.specimen: '{grams} ग्राम खाली साँचे ({mould_g} ग्राम) से ज़्यादा नहीं है।'
  impossible.density: इस साँचे में कोई भी मिट्टी भरने पर वज़न {grams} ग्राम नहीं हो सकता।
  impossible.wet_tin: '{grams} ग्राम खाली डिब्बी {tin} ({tin_g} ग्राम) से ज़्यादा नहीं है।'
  impossible.dry_heavy: डिब्बी {tin} का सूखा वज़न ({grams} ग्राम) गीले वज़न ({wet_g} ग्राम) से ज़्यादा नहीं हो सकता। क्या यह सही डिब्बी है?
  impossible.dry_heavy.fits: डिब्बी {tin} का सूखा वज़न ({grams} ग्राम) गीले वज़न ({wet_g} ग्राम) से ज़्यादा नहीं हो सकता। कहीं यह डिब्बी {other} तो नहीं?
  impossible.dry_light: '{grams} ग्राम खाली डिब्बी {tin} ({tin_g} ग्राम) से ज़्यादा नहीं है। क्या यह सही डिब्बी है?'
  impossible.dry_light.fits: '{grams} ग्राम खाली डिब्बी {tin} ({tin_g} ग्राम) से ज़्यादा नहीं है। कहीं यह डिब्बी {other} तो नहीं?'
  check.by_eye: 'डिस्प्ले देखकर वज़न फिर से लिखें, या {grams} ग्राम स्वीकार करें।'
  doubt.point: 'यहाँ {grams} ग्राम असामान्य है। क्या दशमलव गलत जगह है, और वज़न {meant_g} ग्राम है?'
  doubt.steps: 'यह तराज़ू {resolution_g} ग्राम के अंतर से तौलता है, इसलिए {grams} ग्राम नहीं दिखा सकता।'
  doubt.tin_number: '{grams} एक डिब्बी का नंबर है। क्या वज़न भी यही है?'
  doubt.unusual: 'यहाँ {grams} ग्राम असामान्य है। क्या डिस्प्ले पर भी यही है?'
  impossible.dry_heavy.by_eye: 'डिब्बी {tin} का सूखा वज़न ({grams} ग्राम) गीले वज़न ({wet_g} ग्राम) से ज़्यादा नहीं हो सकता। अगर डिब्बी सही है और गीला वज़न गलत लिखा गया था, तो परीक्षण रोककर उसे सुधारें।'
  impossible.point: '{grams} ग्राम सही नहीं हो सकता। क्या यह {meant_g} ग्राम है? ग्राम में फिर से लिखें।'
  impossible.capacity: '{grams} ग्राम इस तराज़ू की क्षमता ({capacity_g} ग्राम) से ज़्यादा है।'
  print.garbled: 'यह पढ़ा नहीं जा सका। PRINT फिर से दबाएँ। बार-बार ऐसा हो तो: {why}'
  print.moving: 'वज़न अभी स्थिर नहीं था। स्थिर होने दें, फिर PRINT दबाएँ।'
  print.overload: 'इस तराज़ू के लिए भार बहुत ज़्यादा है। इसे उतार लें।'
  print.no_weight: 'तराज़ू ने वज़न नहीं भेजा। उसका डिस्प्ले देखें और PRINT फिर से दबाएँ।'
  print.steps: '{grams} ग्राम, {resolution_g} ग्राम के अंतर से मेल नहीं खाता। PRINT फिर से दबाएँ। बार-बार ऐसा हो तो तराज़ू की इकाई और resolution_g जाँचें।'
  print.unasked: '{grams} ग्राम माँगने से पहले आया, इसलिए लिया नहीं गया। स्क्रीन के कहने पर PRINT दबाएँ।'
  print.too_soon: '{last_g} ग्राम के तुरंत बाद {grams} ग्राम आया। अगर वही भार बदला है तो उसे फिर से तौलें। अगर यह अगला भार है तो PRINT फिर से दबाएँ।'
  recover: 'परत {layer}: {required} में से {blows} चोटें लगीं;'
  recover.manual: परत {layer} पूरी नहीं हुई;
  recover.ask: जारी रखें, या ट्रायल दोबारा करें।
  recover.deviation: ट्रायल दोबारा करें, या रिकॉर्ड में विचलन दर्ज करके जारी रखें।
  halt.restart: प्रोग्राम दोबारा चालू हुआ था।
  halt.paused: परीक्षण रोका गया था।
  halt.records: रिकॉर्ड लिखा नहीं जा सका।
  halt.stop: '"रोकें" दबाया गया था।'
  halt.stopped: रैमर रुक गया, या चालू ही नहीं हुआ।
  halt.link: रैमर से संपर्क टूट गया था।
  halt.guard-opened: गार्ड खोला गया था।
  halt.emergency-stop: इमरजेंसी स्टॉप दबाया गया था।
  halt.unclamped: साँचा कसा हुआ नहीं है।
  halt.jam: रैमर अटक गया।
  halt.drop-sensor: गिरने की ऊँचाई का सेंसर खराब हो गया।
  halt.watchdog: कंप्यूटर से संकेत न मिलने पर रैमर रुक गया।
  halt.fault: 'रैमर ने खराबी बताई: {fault}।'
  halt.drops: '{count} चोटों की ऊँचाई {drop_mm} ± {tolerance_mm} मिमी से बाहर थी।'
  halt.overrun: रैमर ने ज़रूरत से ज़्यादा चोटें लगा दीं।
  halt.moved: परत पूरी होने के बाद भी रैमर ने चोट लगाई।
  halt.early: परत भरने की पुष्टि से पहले ही रैमर ने चोट लगा दी।
  halt.counter: चोटों का काउंटर {before} से {after} हो गया, इसलिए सही गिनती पता नहीं है।
  halt.unseen: इस परीक्षण के रुके रहने के दौरान काउंटर {before} से {after} हो गया, इसलिए सही गिनती पता नहीं है।
  halt.unknown: पता नहीं कि इस परीक्षण के रुके रहने के दौरान और कितनी चोटें लगीं।
  halt.lent: इस बीच रैमर दूसरे परीक्षण के लिए चलाया गया है।
  halt.serial: यह दूसरा रैमर है (सीरियल नंबर {after} है, {before} नहीं)।
  halt.redone: 'दोबारा किया गया: {cause}'
