# Hindi.
# Written by a language model, and not yet checked by a laboratory that works in this language. See en.yaml for the keys.
words:
  mass: भार, वजन, द्रव्यमान
  density: घनत्व, इकाई भार
  volume: आयतन
  diameter: व्यास
  height: ऊँचाई, ऊंचाई
  water: जल, पानी
  content: मात्रा, अंश
  water content: नमी, आर्द्रता, जलांश
  gs: विशिष्ट गुरुत्व, आपेक्षिक घनत्व
  mould: साँचा, साँचे, सांचा, सांचे, मोल्ड
  tin: डिब्बा, डिब्बे, डिब्बी, पात्र, टिन, कंटेनर
  base: आधार प्लेट, बेस प्लेट
  collar: कॉलर
  lid: ढक्कन
  soil: मिट्टी, मृदा
  sample: नमूना, नमूने
  wet: गीली, गीला, गीले, आर्द्र, नम, स्थूल
  compacted: संहत, संहनित
  dry: सूखी, सूखा, सूखे, शुष्क
  empty: खाली
  full: भरा, भरे
  plus: और, तथा, सहित
  max: अधिकतम
  optimum: इष्टतम, अनुकूलतम
  mean: औसत
  measured: वास्तविक
  number: संख्या, क्रमांक, सं
  trial: प्रयास, प्रेक्षण, ट्रायल
  test: परीक्षण
  location: स्थान
  method: विधि
  project: परियोजना
  date: दिनांक, तारीख
  summary: औसत, योग
  result: परिणाम
  other: मिलाया, मिलाई, शून्य, प्रहार, परतें, प्राकृतिक, संशोधित
  other saturation: संतृप्ति, रिक्ति
  unrelated: टिप्पणी, तापमान
  filler: का, की, के, में, हुआ, हुए, हुई
units:
  g: ग्राम, ग्रा
  kg: किलोग्राम, किग्रा
  cm3: घन सेमी, सेमी3
  g/cm3: ग्राम/घन सेमी, ग्राम/सेमी3, ग्रा/सेमी3
  percent: प्रतिशत
