# What is not in labctl's Python: the words of the pages' scripts, of pydantic, SQLite and the system, and methods' titles.
sentences:
  The server did not answer.: सर्वर ने जवाब नहीं दिया।
  Check that labctl is running.: देखें कि labctl चल रहा है।
  The server answered with error {#status}.: सर्वर ने गड़बड़ी {status} बताई।
  There was no answer within a second.: एक सेकंड में कोई जवाब नहीं आया।

  '{field}: Field required.': '{field}: इसे भरें।'
  '{field}: Input should be greater than {#limit}.': '{field}: यह {limit} से ज़्यादा होना चाहिए।'
  '{field}: Input should be greater than or equal to {#limit}.': '{field}: यह कम से कम {limit} होना चाहिए।'
  '{field}: Input should be less than {#limit}.': '{field}: यह {limit} से कम होना चाहिए।'
  '{field}: Input should be less than or equal to {#limit}.':
    '{field}: यह ज़्यादा से ज़्यादा {limit} हो सकता है।'
  '{field}: Input should be a finite number.': '{field}: संख्या लिखें।'
  '{field}: Input should be a valid number, unable to parse string as a number.': '{field}: संख्या लिखें।'
  '{field}: Input should be a valid integer, unable to parse string as an integer.':
    '{field}: पूरी संख्या लिखें।'
  '{field}: Input should be a valid integer, got a number with a fractional part.':
    '{field}: पूरी संख्या लिखें।'
  '{field}: Input should be a valid decimal.': '{field}: संख्या लिखें।'
  '{field}: String should have at least 1 character.': '{field}: इसे भरें।'
  '{field}: String should have at most {#limit} characters.':
    '{field}: ज़्यादा से ज़्यादा {limit} अक्षर लिखें।'

  database is locked.: डेटाबेस को किसी और ने रोक रखा है।
  database or disk is full.: डिस्क भर गई है।
  disk I/O error.: डिस्क पढ़ने-लिखने में गड़बड़ी है।
  attempt to write a readonly database.: डेटाबेस में लिखने की अनुमति नहीं है।
  unable to open database file.: डेटाबेस की फ़ाइल नहीं खुल रही।
  database disk image is malformed.: डेटाबेस की फ़ाइल खराब हो गई है।
  Connection refused: दूसरी ओर से मना हुआ
  No connection could be made because the target machine actively refused it: दूसरी ओर से मना हुआ
  No route to host: उस पते तक रास्ता नहीं है
  Network is unreachable: नेटवर्क नहीं मिल रहा
  timed out: समय पर जवाब नहीं आया

  '{#figure} %': '{figure} %'
  '{#figure} g/cm³': '{figure} g/cm³'
  '{#figure} Mg/m³': '{figure} Mg/m³'
  '{#figure} kg/m³': '{figure} kg/m³'
  '{#figure} kN/m³': '{figure} kN/m³'
  '{#figure} lbf/ft³': '{figure} lbf/ft³'

  IS 2720 Part {#part}, light compaction, {#size} cm³ mould:
    IS 2720 भाग {part}, हल्की कुटाई, {size} cm³ का साँचा
  IS 2720 Part {#part}, heavy compaction, {#size} cm³ mould:
    IS 2720 भाग {part}, भारी कुटाई, {size} cm³ का साँचा
  BS 1377, {#mass} kg rammer, {#size} cm³ mould: BS 1377, {mass} किलो का रैमर, {size} cm³ का साँचा
  '{standard} Method {letter}, standard effort, {#size} in mould':
    '{standard} विधि {letter}, हल्की कुटाई, {size} इंच का साँचा'
  '{standard} Method {letter}, modified effort, {#size} in mould':
    '{standard} विधि {letter}, भारी कुटाई, {size} इंच का साँचा'
