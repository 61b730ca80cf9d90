# Trouble with the records and their daily backup.
sentences:
  Another program has just changed test {test}.: किसी दूसरे प्रोग्राम ने अभी परीक्षण {test} बदला है।
  There is no test {test}.: परीक्षण {test} नहीं मिला।
  '{name} could be any of {tests}.': '{name} इनमें से कोई भी हो सकता है: {tests}।'
  Give the test's id.: परीक्षण की आईडी दें।
  '`labctl list` shows them.': '`labctl list` से सूची देखें।'
  There is no test {test} in {records}.: '{records} में परीक्षण {test} नहीं मिला।'
  Test {test} is running on station {station}.: परीक्षण {test} स्टेशन {station} पर चल रहा है।
  Pause it there first.: पहले वहाँ उसे विराम दें।
  Tin {tin} now holds the soil of test {test}.: डिब्बी {tin} में अब परीक्षण {test} की मिट्टी है।
  That tin has just been taken for another test.: वह डिब्बी अभी दूसरे परीक्षण के लिए ली गई है।
  'That text holds a character that no record can: a NUL, or half of a Unicode pair.':
    'इसमें ऐसा अक्षर है जो रिकॉर्ड में नहीं रखा जा सकता: NUL, या अधूरा यूनिकोड अक्षर।'
  'The records ({records}) cannot be read: {*why}': 'रिकॉर्ड ({records}) पढ़ा नहीं जा सकता: {why}'
  'The records ({records}) cannot be written: {*why}': 'रिकॉर्ड ({records}) लिखा नहीं जा सकता: {why}'
  'The records ({records}) cannot be reached: {*why}': 'रिकॉर्ड ({records}) से संपर्क नहीं हो रहा: {why}'
  another writer has held them for {#seconds} s.: कोई दूसरा उसे {seconds} सेकंड से रोके हुए है।
  the database gave no answer for {#seconds} s.: डेटाबेस ने {seconds} सेकंड तक जवाब नहीं दिया।
  The records do not answer.: रिकॉर्ड से जवाब नहीं आ रहा।
  Check the database, and try again.: डेटाबेस जाँचें और फिर कोशिश करें।
  The records cannot be read.: रिकॉर्ड पढ़ा नहीं जा सकता।
  The records ({records}) were written by a newer labctl.: रिकॉर्ड ({records}) नए labctl का लिखा हुआ है।
  Upgrade to open them.: खोलने के लिए labctl अपग्रेड करें।
  'The lock file {file} cannot be made: {*why}': 'लॉक फ़ाइल {file} नहीं बन सकी: {why}'
  The records in {folder} are being restored or upgraded.:
    '{folder} का रिकॉर्ड बहाल या अपग्रेड हो रहा है।'
  Try again when that is done.: वह पूरा होने पर फिर कोशिश करें।

  'Test {test}, event {#event}: {*why}': 'परीक्षण {test}, घटना {event}: {why}'
  Restore the records from a backup.: रिकॉर्ड बैकअप से बहाल करें।
  it was added after the place where the test ended.: यह परीक्षण खत्म होने की जगह के बाद जोड़ी गई।
  something else was put in its place.: इसकी जगह कुछ और रख दिया गया।
  it is missing.: यह गायब है।
  it was changed or moved after it was written.: लिखे जाने के बाद इसे बदला या हटाया गया।
  it does not follow from the event before it.: यह पिछली घटना से मेल नहीं खाती।
  Test {test} was written by a newer labctl.: परीक्षण {test} नए labctl का लिखा हुआ है।
  Upgrade to open it.: खोलने के लिए labctl अपग्रेड करें।
  it makes no sense there ({error}).: वहाँ इसका कोई मतलब नहीं बनता ({error})।
  'it is missing: the test does not end where it ended.':
    'यह गायब है: परीक्षण वहाँ खत्म नहीं होता जहाँ हुआ था।'

  The tests are not backed up.: परीक्षणों का बैकअप नहीं हो रहा।
  Choose a stick or a folder in Settings.: सेटिंग्स में पेन ड्राइव या फ़ोल्डर चुनें।
  No backup since {time}.: '{time} के बाद कोई बैकअप नहीं हुआ।'
  No backup has been made yet.: अभी तक कोई बैकअप नहीं हुआ।
  The backup lacks {file}, which is missing, unreadable or too large.:
    'बैकअप में {file} नहीं है: वह गायब है, पढ़ी नहीं जाती या बहुत बड़ी है।'
  '{file} cannot be written: {*why}': '{file} लिखी नहीं जा सकती: {why}'
  Give the folder's whole path, such as E:\labctl or /media/pi/STICK/labctl.:
    फ़ोल्डर का पूरा पाथ दें, जैसे `E:\labctl` या `/media/pi/STICK/labctl`।
  '{folder} is a file.': '{folder} एक फ़ाइल है।'
  Choose a folder.: कोई फ़ोल्डर चुनें।
  The drive with {folder} is not there.: '{folder} वाली ड्राइव नहीं लगी है।'
  Plug it in, or choose another folder.: उसे लगाएँ, या दूसरा फ़ोल्डर चुनें।
  The earlier backups are no longer in {folder}.: पिछले बैकअप अब {folder} में नहीं हैं।
  Plug the drive in, or choose the folder again.: ड्राइव लगाएँ, या फ़ोल्डर फिर से चुनें।
  The drive with {folder} is full.: '{folder} वाली ड्राइव भर गई है।'
  Make room on it, or use a larger one.: उसमें जगह बनाएँ, या बड़ी ड्राइव लें।
  '{folder} is read-only.': '{folder} में लिखने की अनुमति नहीं है।'
  Unlock the drive, or use another.: ड्राइव का लॉक खोलें, या दूसरी लें।
  '{folder} cannot be written ({error}).': '{folder} में लिखा नहीं जा सकता ({error})।'
  Plug the drive in again, or use another.: ड्राइव फिर से लगाएँ, या दूसरी लें।
  The records are damaged.: रिकॉर्ड खराब हो गया है।
  Tell the engineer, who should run `labctl verify` and keep every backup.:
    इंजीनियर को बताएँ। वे `labctl verify` चलाएँ और हर बैकअप सँभालकर रखें।
  'No backup was made: {*why}': 'बैकअप नहीं बना: {why}'
  The copy in {folder} does not read back as written.:
    '{folder} की कॉपी वैसी नहीं पढ़ी जा रही जैसी लिखी गई थी।'
  Use another drive.: दूसरी ड्राइव लें।
  Try another disk.: दूसरी डिस्क पर कोशिश करें।
  Choose a stick or a folder for the backups first.: पहले बैकअप के लिए पेन ड्राइव या फ़ोल्डर चुनें।

  Test {test} is of a kind that only a newer labctl can read.:
    परीक्षण {test} को नया labctl ही पढ़ सकता है।
  Its chain of hashes is sound.: उसके हैश की कड़ी सही है।
  'The file {file} is corrupt: {error}.': 'फ़ाइल {file} खराब हो गई है: {error}।'
  The records ({records}) hold no tests, so nothing was verified.:
    रिकॉर्ड ({records}) में कोई परीक्षण नहीं है, इसलिए कुछ जाँचा नहीं गया।
  '{#begun} tests were begun, but no trace is left of {#lost}.':
    '{begun} परीक्षण शुरू हुए थे, पर {lost} का कोई निशान नहीं बचा।'
  Look in a backup.: बैकअप में देखें।
  it cannot be read from the file.: इसे फ़ाइल से पढ़ा नहीं जा सकता।
  'Test {test}: {*faults}.': 'परीक्षण {test}: {faults}।'
  '{*one}; {*more}': '{one}; {more}'
  it is missing from the index of {table}.: यह `{table}` की सूची में नहीं है।
  the index gives {key} as {indexed}, but its events give {recorded}.:
    सूची में `{key}` {indexed} है, पर घटनाओं में {recorded}।
  the index of words lacks some of its own: शब्दों की सूची में इसके कुछ शब्द नहीं हैं
  the list of tins in use disagrees with its events:
    इस्तेमाल में लगी डिब्बियों की सूची इसकी घटनाओं से मेल नहीं खाती
