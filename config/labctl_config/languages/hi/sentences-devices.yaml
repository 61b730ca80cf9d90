# What the balances, the rammer and their ports report.
sentences:
  Mould balance: साँचे का तराज़ू
  Tin balance: डिब्बी का तराज़ू
  Rammer: रैमर
  Oven: ओवन
  Mould: साँचा
  '{*device} ({port}): {*why}': '{device} ({port}): {why}'
  '{*device} was due for calibration on {day}.': '{device}: कैलिब्रेशन {day} को होना था।'
  '{*device} {id} was due for calibration on {day}.': '{device} {id}: कैलिब्रेशन {day} को होना था।'

  no USB adapter with that serial number is plugged in.: इस सीरियल नंबर का कोई USB अडैप्टर नहीं लगा है।
  Check its cable.: उसकी केबल जाँचें।
  '{one} and {other} have the same serial number.': '{one} और {other} का सीरियल नंबर एक ही है।'
  Name one of them instead.: इनमें से किसी एक का नाम दें।
  that the device is set to {#baud} baud {framing}: यह कि उपकरण {baud} बॉड {framing} पर सेट है
  that the device and its serial server have the same baud rate and framing:
    यह कि उपकरण और उसके सीरियल सर्वर का बॉड रेट और फ़्रेमिंग एक जैसे हैं
  the connection was lost.: संपर्क टूट गया।
  Check the cable, and that the device is switched on.: केबल जाँचें, और देखें कि उपकरण चालू है।
  that host name is not known.: इस नाम का कोई होस्ट नहीं मिला।
  Check its spelling and the network.: नाम की स्पेलिंग और नेटवर्क जाँचें।
  could not connect ({*why}).: संपर्क नहीं हो सका ({why})।
  could not connect ({error}).: संपर्क नहीं हो सका ({error})।
  Check that the device is switched on, its network cable, the address, and that no other program is connected to it.:
    देखें कि उपकरण चालू है, नेटवर्क केबल लगी है, पता सही है, और कोई दूसरा प्रोग्राम उससे नहीं जुड़ा है।
  closed by the other end: दूसरी ओर से बंद हुआ
  another program is using the port.: कोई दूसरा प्रोग्राम यह पोर्ट इस्तेमाल कर रहा है।
  another program ({program}, process {#number}) is using the port.:
    दूसरा प्रोग्राम ({program}, प्रोसेस {number}) यह पोर्ट इस्तेमाल कर रहा है।
  Close that program and try again.: वह प्रोग्राम बंद करके फिर कोशिश करें।
  there is no such port.: ऐसा कोई पोर्ट नहीं है।
  Check that the cable is plugged in, and the name of the port.:
    देखें कि केबल लगी है और पोर्ट का नाम सही है।
  this user may not open the port.: इस यूज़र को पोर्ट खोलने की अनुमति नहीं है।
  On Linux, join the dialout group and log in again.:
    Linux पर `dialout` ग्रुप में जुड़ें और फिर से लॉग इन करें।
  the port would not open at {#baud} baud {framing} ({error}).:
    पोर्ट {baud} बॉड {framing} पर नहीं खुला ({error})।
  Check its name and the line settings.: उसका नाम और लाइन की सेटिंग जाँचें।
  Another labctl is using {port}.: कोई दूसरा labctl {port} इस्तेमाल कर रहा है।
  Close that one first.: पहले उसे बंद करें।

  the weight did not settle.: वज़न स्थिर नहीं हुआ।
  Shield the balance from draughts and vibration.: तराज़ू को हवा और कंपन से बचाएँ।
  the weight did not settle in time.: वज़न समय पर स्थिर नहीं हुआ।
  'The balance prints a block, which is slow: set it to print one line.':
    'तराज़ू कई लाइनें भेजता है, जिसमें देर लगती है: उसे एक ही लाइन भेजने पर सेट करें।'
  the balance would not zero.: तराज़ू शून्य नहीं हुआ।
  Empty the pan, let it settle, and try again, or use its own key.:
    पलड़ा खाली करें, स्थिर होने दें और फिर कोशिश करें, या तराज़ू का अपना बटन दबाएँ।
  the balance is overloaded.: तराज़ू पर भार बहुत ज़्यादा है।
  Take the load off, and use a larger balance.: भार उतारें और बड़ा तराज़ू लें।
  the balance is below its range.: तराज़ू अपनी सीमा से नीचे है।
  Check that the pan is in place, and zero it.: देखें कि पलड़ा ठीक से रखा है, फिर शून्य करें।
  the balance stayed busy.: तराज़ू व्यस्त ही रहा।
  Leave any menu that is open on it.: उस पर कोई मेन्यू खुला हो तो बंद करें।
  the balance reports an error.: तराज़ू खराबी बता रहा है।
  Look at its display, and check the protocol.: उसका डिस्प्ले देखें और प्रोटोकॉल जाँचें।
  this balance cannot be zeroed from here.: यह तराज़ू यहाँ से शून्य नहीं हो सकता।
  Use its own key.: तराज़ू का अपना बटन दबाएँ।
  nothing came.: कुछ नहीं आया।
  Press PRINT on the balance; or check {*settings}.: 'तराज़ू का PRINT दबाएँ; या जाँचें: {settings}।'
  the weight was still moving.: वज़न अभी स्थिर नहीं था।
  Let it settle, and press PRINT again.: स्थिर होने दें, फिर PRINT दबाएँ।
  '`labctl doctor --port` finds or learns its format.':
    '`labctl doctor --port` इसका फ़ॉर्मैट ढूँढ या सीख लेगा।'
  a good frame came alone ({frame}).: सिर्फ़ एक सही रीडिंग आई ({frame})।
  Set the balance to send continuously.: तराज़ू को लगातार भेजने पर सेट करें।
  'If it sends only on PRINT, when it steadies or every few seconds, set on_print: true (or give --on-print).':
    'अगर वह सिर्फ़ PRINT दबाने पर, स्थिर होने पर या कुछ सेकंड में एक बार भेजता है, तो `on_print: true` सेट करें (या `--on-print` दें)।'
  it sends {frame}, which is not {protocol}.: यह {frame} भेजता है, जो {protocol} नहीं है।
  the reply {frame} is in tonnes.: जवाब {frame} टन में है।
  Set the balance to g or kg; then {*cure}: तराज़ू को g या kg पर सेट करें; फिर {cure}
  Set the balance to g or kg, or {*cure}: तराज़ू को g या kg पर सेट करें, या {cure}
  the reply {frame} is not a weight in {protocol}.:
    जवाब {frame} को {protocol} के वज़न की तरह नहीं पढ़ा जा सका।
  Check that the balance is weighing in g or kg.: देखें कि तराज़ू g या kg में तौल रहा है।
  If it is, {*cure}: अगर हाँ, तो {cure}
  teach it with `labctl doctor --port PORT --shows WEIGHT`.:
    '`labctl doctor --port PORT --shows WEIGHT` से इसका फ़ॉर्मैट सिखाएँ।'
  It must be set to send continuously.: वह लगातार भेजने पर सेट होना चाहिए।
  no reply.: कोई जवाब नहीं आया।
  Check that the balance is switched on, its cable, and {*settings}.:
    जाँचें कि तराज़ू चालू है, केबल लगी है, और {settings}।
  the replies look like 7 data bits with parity, read as 8 bits.:
    लगता है जवाब पैरिटी के साथ 7 बिट के हैं, पर 8 बिट में पढ़े जा रहे हैं।
  'Set framing: {framing}.': '`framing: {framing}` सेट करें।'
  the reply {frame} has no unit.: जवाब {frame} में इकाई नहीं है।
  'Set unit: g or kg, as on its display.': 'डिस्प्ले के अनुसार `unit: g` या `unit: kg` सेट करें।'
  the replies {frame} are garbled, as they are at the wrong baud rate.:
    जवाब {frame} बिगड़े हुए हैं, जैसे गलत बॉड रेट पर होते हैं।
  Check {*settings}.: 'जाँचें: {settings}।'
  If they are binary, {*cure}: अगर वे बाइनरी हैं, तो {cure}
  'it sends whole frames, {frame}, that are not {protocol}: {*cure}':
    'यह पूरी रीडिंग {frame} भेजता है, पर वह {protocol} नहीं है: {cure}'
  the reply {frame} was cut off.: जवाब {frame} अधूरा आया।
  Check the cable and its plugs, and {*settings}.: केबल और उसके प्लग जाँचें, और {settings}।
  the balance sends too seldom.: तराज़ू बहुत देर-देर से भेजता है।
  Set it to send continuously, or raise timeout_s.: उसे लगातार भेजने पर सेट करें, या `timeout_s` बढ़ाएँ।
  the replies are garbled, as at the wrong baud rate or framing.:
    जवाब बिगड़े हुए हैं, जैसे गलत बॉड रेट या फ़्रेमिंग पर होते हैं।
  If its frames are in another format, {*cure}: अगर उसका फ़ॉर्मैट अलग है, तो {cure}
  only a part of what the balance sent may have come.: हो सकता है तराज़ू का भेजा हुआ अधूरा ही आया हो।
  the balance sends continuously, so leave out on_print.:
    तराज़ू लगातार भेजता है, इसलिए `on_print` हटा दें।
  the balance printed several lines, and its net weight could not be read.:
    तराज़ू ने कई लाइनें भेजीं, और उनमें नेट वज़न पढ़ा नहीं जा सका।
  the frame {frame} is shorter than the one before.: रीडिंग {frame} पिछली वाली से छोटी है।
  the balance prints a block ({lines}) with no net weight that can be read.:
    तराज़ू कई लाइनें भेजता है ({lines}), जिनमें नेट वज़न पढ़ा नहीं जा सकता।
  Set it to print one line, the net weight.: उसे सिर्फ़ एक लाइन, नेट वज़न, भेजने पर सेट करें।
  the balance prints a block of weights that disagree ({lines}), such as gross, tare and net.:
    तराज़ू कई अलग-अलग वज़न भेजता है ({lines}), जैसे ग्रॉस, टेयर और नेट।
  Set it to print one line, the net weight; or give a custom pattern that matches only that.:
    उसे सिर्फ़ एक लाइन, नेट वज़न, भेजने पर सेट करें; या ऐसा पैटर्न दें जो सिर्फ़ उसी से मिले।
  it did not answer.: इसने जवाब नहीं दिया।
  Are the balances' cables swapped?: कहीं तराज़ुओं की केबलें आपस में बदल तो नहीं गईं?
  it reads to {#step} g, but the station file says {#wanted} g.:
    यह {step} ग्राम तक तौलता है, पर स्टेशन फ़ाइल में {wanted} ग्राम लिखा है।
  If not, correct resolution_g.: अगर नहीं, तो `resolution_g` ठीक करें।
  this is balance {found}, not {usual}.: यह तराज़ू {found} है, {usual} नहीं।
  'Say which balance to zero: {roles}.': 'बताएँ कि कौन सा तराज़ू शून्य करना है: {roles}।'
  There is {#grams} g on the pan.: पलड़े पर {grams} ग्राम रखा है।
  Take it off, or zero on the balance itself.: उसे उतारें, या तराज़ू के अपने बटन से शून्य करें।

  a register holds no number.: एक रजिस्टर में संख्या नहीं है।
  Check its type and order in the map.: मैप में उसका टाइप और क्रम जाँचें।
  unit {#unit}, address {#address} never reads the same twice.:
    यूनिट {unit} का पता {address} हर बार अलग पढ़ा जाता है।
  Check the address in the map.: मैप में पता जाँचें।
  the machine refused a target over {#blows} blows ahead.:
    मशीन ने {blows} से ज़्यादा चोट आगे का लक्ष्य नहीं लिया।
  Check whether its counter was reset.: देखें कि उसका काउंटर रीसेट तो नहीं हुआ।
  the machine refused to start.: मशीन चालू नहीं हुई।
  Close the guard, release the emergency stop, clamp the mould, and clear any fault.:
    गार्ड बंद करें, इमरजेंसी स्टॉप छोड़ें, साँचा कसें, और कोई खराबी हो तो दूर करें।
  the machine has register map version {#found}, and only version {#known} is known.:
    मशीन का रजिस्टर मैप वर्ज़न {found} है, जबकि सिर्फ़ वर्ज़न {known} चलता है।
  Check the port and the unit number, or ask the machine's builder.:
    पोर्ट और यूनिट नंबर जाँचें, या मशीन बनाने वाले से पूछें।
  the machine reports state {#state}, which is not in the map.:
    मशीन स्थिति {state} बता रही है, जो मैप में नहीं है।
  Ask its builder.: मशीन बनाने वाले से पूछें।
  'It does not know the request: check its register map.':
    'वह यह अनुरोध नहीं समझता: उसका रजिस्टर मैप जाँचें।'
  'It has no such registers: check the unit number and its register map.':
    'उसमें ऐसे रजिस्टर नहीं हैं: यूनिट नंबर और रजिस्टर मैप जाँचें।'
  'It will not take the value: check its register map.': 'वह यह मान नहीं लेता: उसका रजिस्टर मैप जाँचें।'
  'It is busy: try again.': 'वह व्यस्त है: फिर कोशिश करें।'
  Look at its panel for a fault.: उसके पैनल पर खराबी देखें।
  the device refused (Modbus exception {#code}).: उपकरण ने मना कर दिया (Modbus कोड {code})।
  the line is never quiet.: लाइन कभी खाली नहीं मिलती।
  Check that nothing else is asking on it.: देखें कि उस पर कोई और उपकरण तो नहीं पूछ रहा।
  the device refused this request or an earlier one (Modbus exception {#code}).:
    उपकरण ने यह या कोई पिछला अनुरोध मना कर दिया (Modbus कोड {code})।
  If that goes on, check its register map and its panel.:
    बार-बार ऐसा हो तो उसका रजिस्टर मैप और पैनल जाँचें।
  its address: यह कि उसका पता सही है
  the adapter did not echo the request.: अडैप्टर से अनुरोध की इको नहीं आई।
  If it never does, turn the echo setting off.: अगर कभी नहीं आती, तो `echo` सेटिंग बंद करें।
  the reply was damaged, or meant for another request.: जवाब बिगड़ा हुआ था, या किसी और अनुरोध का था।
  Check the cable, and {*settings}.: केबल जाँचें, और {settings}।
  only the adapter's echo came back.: सिर्फ़ अडैप्टर की इको वापस आई।
  Check that the device is switched on, its cable, that it is unit {#unit}, and {*settings}.:
    जाँचें कि उपकरण चालू है, केबल लगी है, उसका यूनिट नंबर {unit} है, और {settings}।
  The rammer has not confirmed the stop.: रैमर के रुकने की पुष्टि नहीं हुई।
  PRESS THE EMERGENCY STOP.: इमरजेंसी स्टॉप दबाएँ!
  the counter reads {value}.: काउंटर {value} दिखा रहा है।
  Check its address, type and order in the map.: मैप में उसका पता, टाइप और क्रम जाँचें।
  labctl cannot stop this machine.: labctl इस मशीन को नहीं रोक सकता।
  PRESS ITS OWN STOP BUTTON.: मशीन का अपना स्टॉप बटन दबाएँ!
  The guard is open.: गार्ड खुला है।
  Close it first.: पहले उसे बंद करें।
  The emergency stop is pressed.: इमरजेंसी स्टॉप दबा हुआ है।
  Release it first.: पहले उसे छोड़ें।
  The mould is not clamped.: साँचा कसा हुआ नहीं है।
  Clamp it first.: पहले उसे कसें।
  The {#fitted} kg rammer is fitted.: '{fitted} किलो का रैमर लगा है।'
  Fit the {#wanted} kg one.: '{wanted} किलो वाला लगाएँ।'
  This layer was begun with another kind of rammer.: यह परत दूसरी तरह के रैमर से शुरू हुई थी।
  Redo the trial.: ट्रायल दोबारा करें।
  The rammer does not answer.: रैमर जवाब नहीं दे रहा।
  Check its power and its cable, then try again.: उसकी बिजली और केबल जाँचें, फिर कोशिश करें।
  The rammer is still moving.: रैमर अभी चल रहा है।
  Wait until it has stopped.: उसके रुकने तक ठहरें।
