messages:
  simulated: सिमुलेशन
  tin: डिब्बी {tin}
  where.trial: ट्रायल {trial}
  where.layer: परत {layer} / {layers}
  where.trial.of: ट्रायल {trial} / {trials}
  where.left: '{count} बाकी'
  status.idle: तैयार
  status.paused: रुका हुआ
  status.drying: सूख रहा है
  status.complete: पूरा हुआ
  status.approved: स्वीकृत
  status.abandoned: छोड़ दिया गया
  status.unplugged: तैयार नहीं
  status.job: उपकरण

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
  rest.unplugged: कोई उपकरण जवाब नहीं दे रहा। उसका केबल और बिजली देखें।
  rest.job.open: उस काम पर जाएँ
  rest.tins_out: 'यह परीक्षण रुका हुआ है। ये डिब्बियाँ अभी ओवन में नहीं हैं: {tins}।'
  rest.into_oven: डिब्बियाँ अभी ओवन में रख दें।
  rest.curing: हिस्सों को बंद रहने दें। पहला हिस्सा {time} पर तैयार होगा।
  rest.cured: डिब्बियाँ सूख रही हैं और एक हिस्सा तैयार है। उसकी कुटाई के लिए “ट्रायल जोड़ें” दबाएँ।
  rest.free: बेंच दूसरे परीक्षण के लिए खाली है।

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
  answer.mix_portion.enough: बस, और नहीं
  answer.take_portion: हिस्सा {portion} लें
  answer.take_portion.another: एक और हिस्सा मिलाएँ
  answer.other_portion: दूसरा हिस्सा ...
  answer.other_mould: दूसरा साँचा ...
  answer.other_number: यह डिब्बी {tin} नहीं है
  entry.add_water: मिलाया गया पानी, ग्राम
  entry.name_tin: डिब्बी का नंबर (लिखें या स्कैन करें)
  entry.weigh_dry_tin: दूसरी डिब्बी
  entry.weight: डिस्प्ले का वज़न, ग्राम
  entry.scanned: लेबल {label} स्कैन हुआ है। यह रीडिंग नहीं है, इसलिए रीडिंग लिखें।
  entry.erase: मिटाएँ
  keypad.space: खाली जगह
  keypad.letters: अक्षर
  keypad.digits: अंक
  keypad.small: छोटे अक्षर
  keypad.capitals: बड़े अक्षर
  keypad.open: स्क्रीन का कीबोर्ड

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
  device.unchecked: तराज़ू की जाँच

  weight.steady: स्थिर
  weight.moving: स्थिर नहीं
  weight.doubted: संदेह है
  weight.lift: तौल लिया। इसे पलड़े से उठा लें।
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
  tool.details: नमूने का विवरण
  tool.curve: अब तक का वक्र
  tool.add_trial: ट्रायल जोड़ें
  tool.dry_tin: सूखी डिब्बी
  tool.check: तराज़ू जाँचें
  tool.discard.trial: ट्रायल {trial} हटाएँ

  portion: हिस्सा {portion}
  portion.waiting: मिलाए हुए हिस्से
  portion.ready: तैयार

  errand.waits: नमूना {sample} बेंच पर रुका है
  errand.back: बेंच पर लौटें
  errand.complete: नमूना {sample} पूरा हुआ।
  errand.left: 'नमूना {sample}, तौलने को बाकी डिब्बियाँ: {count}।'

  reading.of_trial: ट्रायल {trial} की रीडिंग
  reading.water: मिलाया गया पानी
  reading.portion_water: हिस्से {portion} का पानी, ग्राम
  reading.touch: जो गलत हो उसे छुएँ। पुराना मान रिकॉर्ड में बना रहेगा।
  reading.discarded: 'हटाया गया: {reason}'
  reading.close: बंद करें

  correct.title: 'सुधारें: {what}'
  correct.value: सही मान
  correct.confirm: सुधारें
  correct.leave_out: डिब्बी {tin} छोड़ें
  correct.leave_out.text: डिब्बी {tin} ट्रायल {trial} में नहीं गिनी जाएगी। उसके वज़न रिकॉर्ड में बने रहेंगे।
  correct.put_back: डिब्बी {tin} फिर गिनें
  correct.change: बदलें

  loss.ask: '{action}: पक्का?'
  loss.back: वापस जाएँ
  loss.oven: 'समाप्त करते ही ये डिब्बियाँ ओवन में रखें: {tins}।'

  reason.mistyped: गलत टाइप हुआ
  reason.misread: गलत पढ़ा गया
  reason.changed: बाद में पता चला
  reason.spilt: मिट्टी गिर गई
  reason.lost: खो गई
  reason.stone: डिब्बी में पत्थर था
  reason.found: फिर मिल गई
  reason.mistake: भूल से हुआ
  reason.layers: परतें बराबर नहीं थीं
  reason.water: पानी गलत था
  reason.sample: गलत नमूना
  reason.soil: मिट्टी कम पड़ी
  reason.cable: संपर्क नहीं था
  reason.balance: दूसरे तराज़ू पर तौला
