messages:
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
