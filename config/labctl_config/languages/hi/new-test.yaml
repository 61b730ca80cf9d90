messages:
  new.sample: नमूना
  new.operator: ऑपरेटर
  new.method: विधि
  new.method.is: '{layers} परतें, हर एक पर {blows} चोटें, {volume} cm³ का साँचा'
  new.station: स्टेशन
  new.station.busy: व्यस्त
  new.start: परीक्षण शुरू करें
  new.optional: नीचे का सब कुछ वैकल्पिक है।
  new.simulated: मिट्टी के आँकड़े सिमुलेटर के हैं।
  new.busy: स्टेशन {station} पर नमूना {sample} चल रहा है। पहले उस परीक्षण को समाप्त करें या रोकें।
  new.busy.other: या दूसरा स्टेशन चुनें।
  new.busy.open: उस परीक्षण पर जाएँ
  new.plastic: इतनी ऊँची प्लास्टिक लिमिट बहुत चिकनी मिट्टी की होती है। पानी मिलाकर उसे बंद करें और लगभग 16 घंटे रखा रहने दें।
  new.plastic.cure: 16 घंटे भिगोकर रखना दर्ज करें
  new.ahead: पहले {count} ताज़े हिस्से मिलाए जाएँगे, और सब साथ भिगोकर रखे जाएँगे। इसे नीचे बदल सकते हैं।
  new.soil: मिट्टी
  new.gs: विशिष्ट गुरुत्व, G
  new.gs.hint: वायु रिक्तियों के लिए
  new.air_dry_water_pct: हवा में सूखी मिट्टी की नमी, %
  new.air_dry_water_pct.hint: आज का अनुमानित वक्र इसी से शुरू होता है
  new.plastic_limit_pct: प्लास्टिक लिमिट, %
  new.plastic_limit_pct.hint: रेत और बजरी के लिए खाली छोड़ें
  new.curing_h: भिगोकर रखने का समय, घंटे
  new.curing_h.hint: बहुत चिकनी मिट्टी के लिए लगभग 16
  new.retained_pct: छलनी पर रुका पत्थर, %
  new.retained_pct.hint: जो छलनी से नहीं निकला
  new.largest_mm: सबसे बड़े पत्थर, mm
  new.largest_mm.hint: डिब्बी में कितनी मिट्टी लें, इस सलाह के लिए
  new.heading: साइट फ़ॉर्म का शीर्ष
  new.project: परियोजना
  new.contract: ठेका
  new.chainage: चेनेज
  new.description: मिट्टी का विवरण
  new.customer: ग्राहक
  new.received: मिलने की तारीख
  new.work: साँचा, पानी और डिब्बियाँ
  new.mould: साँचा
  new.mould.usual: इस विधि का सामान्य साँचा
  new.samples: हिस्से
  new.samples.hint: कण टूटते हों तो ताज़ा
  new.samples.single: एक ही, बार-बार
  new.samples.separate: हर ट्रायल के लिए ताज़ा
  new.mix_ahead: पहले से मिलाएँ
  new.mix_ahead.hint: बाद में और मिला सकते हैं
  new.mix_ahead.no: 'नहीं: हर एक अपने ट्रायल पर'
  new.mix_ahead.count: '{count} हिस्से'
  new.soil_g: एक हिस्से की मिट्टी, ग्राम
  new.soil_g.hint: विधि की मात्रा के लिए खाली छोड़ें
  new.first_water_pct: पहली नमी, %
  new.first_water_pct.hint: सुझाव पाने के लिए खाली छोड़ें
  new.water_step_pct: नमी की बढ़त, %
  new.water_step_pct.hint: सुझाव पाने के लिए खाली छोड़ें
  new.tins_per_trial: हर ट्रायल की डिब्बियाँ
  new.tins_per_trial.2: दो
  new.tins_per_trial.1: एक
  new.constant_mass: सूखा तौल
  new.constant_mass.no: एक बार
  new.constant_mass.true: वज़न स्थिर होने तक दोहराएँ
