# Why a station, a test or a login will not do what was asked.
sentences:
  running: चालू
  paused: रुका हुआ
  drying: सुखाई में
  complete: पूरा
  approved: स्वीकृत
  abandoned: छोड़ा हुआ
  simulated: सिमुलेशन का
  real: असली
  '{*one}, {*more}': '{one}, {more}'
  '{*one} and {*more}': '{one} और {more}'

  Station {station} is a weighing bench, so trials must be done on another.:
    स्टेशन {station} सिर्फ़ तौलने की बेंच है, इसलिए ट्रायल दूसरी बेंच पर करें।
  'If it has a hand rammer, add `rammer: {map}` to its station file.':
    'अगर यहाँ हाथ का रैमर है, तो स्टेशन फ़ाइल में `rammer: {map}` जोड़ें।'
  That test is not running on station {station}.: वह परीक्षण स्टेशन {station} पर नहीं चल रहा।
  Another labctl is running station {station}.: स्टेशन {station} को कोई दूसरा labctl चला रहा है।
  The rammer is stopped, and the test is paused at its last saved step.:
    रैमर रोक दिया गया है, और परीक्षण आखिरी सहेजे गए कदम पर रुका है।
  '{error}. The rammer is stopped, and the test is paused at its last saved step.':
    '{error}। रैमर रोक दिया गया है, और परीक्षण आखिरी सहेजे गए कदम पर रुका है।'
  Station {station} is closed.: स्टेशन {station} बंद है।
  labctl failed unexpectedly ({error}).: labctl में अचानक गड़बड़ी हुई ({error})।
  The test is paused.: परीक्षण रोक दिया गया है।
  No station is set up yet.: अभी कोई स्टेशन सेट नहीं है।
  The console's first page sets one up.: कंसोल के पहले पेज से सेट करें।
  'Say which station: {stations}.': 'बताएँ कौन सा स्टेशन: {stations}।'
  There is no station {station}.: '{station} नाम का कोई स्टेशन नहीं है।'
  This server has none yet.: इस सर्वर पर अभी कोई स्टेशन नहीं है।
  This server has {stations}.: 'इस सर्वर पर ये हैं: {stations}।'
  That step is over.: वह कदम हो चुका है।
  Look at the screen again.: स्क्रीन फिर से देखें।
  Test {test} is {*status}.: परीक्षण {test} {status} है।
  Test {test} is {*status} on station {station}, which another program has.:
    परीक्षण {test} स्टेशन {station} पर {status} है, जिसे दूसरा प्रोग्राम चला रहा है।
  'Reopen it first: that begins a new revision.': 'पहले उसे फिर से खोलें: इससे नया संशोधन शुरू होगा।'
  Tin {tin} does not belong to test {test}.: डिब्बी {tin} परीक्षण {test} की नहीं है।
  Tin {tin} is not in the oven.: डिब्बी {tin} ओवन में नहीं है।
  Check its number.: उसका नंबर जाँचें।
  This server does not simulate a station {station}.:
    इस सर्वर पर {station} नाम का कोई सिमुलेशन स्टेशन नहीं है।
  The station file is not in force.: स्टेशन फ़ाइल लागू नहीं है।
  The station file is not in force; the last sound one is.:
    स्टेशन फ़ाइल लागू नहीं है; पिछली सही फ़ाइल चल रही है।
  The station file has been edited, but is not yet in force.:
    स्टेशन फ़ाइल बदली गई है, पर अभी लागू नहीं हुई।
  The station is taking new settings.: स्टेशन नई सेटिंग ले रहा है।
  Try again.: फिर कोशिश करें।
  Sample {sample} is on the bench, and settings never change under a test.:
    नमूना {sample} बेंच पर है, और परीक्षण के बीच सेटिंग नहीं बदलती।
  Pause or finish it.: उसे विराम दें या पूरा करें।
  The rammer is striking.: रैमर चल रहा है।
  Wait until it stands still.: उसके रुकने तक ठहरें।
  The rammer has not confirmed its stop.: रैमर के रुकने की पुष्टि नहीं हुई।
  Connect it again, or change it first.: उसे फिर से जोड़ें, या पहले उसे बदलें।
  There is no method {method}.: '{method} नाम की कोई विधि नहीं है।'
  Choose from {choices}.: 'इनमें से चुनें: {choices}।'

  Give a reason, in one line.: एक लाइन में कारण लिखें।
  It goes on the record.: यह रिकॉर्ड में दर्ज होगा।
  Test {test} was abandoned.: परीक्षण {test} छोड़ दिया गया था।
  Reopen it to add trials or to weigh a tin again.:
    ट्रायल जोड़ने या डिब्बी दोबारा तौलने के लिए उसे फिर से खोलें।
  Test {test} is {*kind}, and station {station} is {*other}.:
    परीक्षण {test} {kind} है, और स्टेशन {station} {other} है।
  The two are never mixed.: दोनों को मिलाया नहीं जाता।
  There is no weight that can still be taken again.: अब कोई वज़न दोबारा नहीं लिया जा सकता।
  Discard the trial instead.: इसके बजाय ट्रायल हटाएँ।
  There is no trial to discard.: हटाने के लिए कोई ट्रायल नहीं है।
  Trial {#trial} cannot be discarded.: ट्रायल {trial} हटाया नहीं जा सकता।
  No trial is in hand.: अभी कोई ट्रायल नहीं चल रहा।
  'Say which to discard: {trials}.': 'बताएँ कौन सा हटाना है: {trials}।'
  Test {test} is already {*status}.: परीक्षण {test} पहले से {status} है।
  Answer {choices}.: 'जवाब इनमें से दें: {choices}।'
  This step wants a typed weight (type-weight), not an answer.:
    इस कदम पर जवाब नहीं, वज़न लिखना है (`type-weight`)।
  This step ends by itself.: यह कदम अपने आप पूरा होता है।
  Answer true to go on.: आगे बढ़ने के लिए `true` भेजें।
  'Give the number on the tin: one line of 1 to 40 characters.':
    'डिब्बी पर लिखा नंबर दें: एक लाइन, 1 से 40 अक्षर।'
  Tin {tin} does not belong to this test.: डिब्बी {tin} इस परीक्षण की नहीं है।
  'Still to weigh: {tins}.': 'अभी तौलनी बाकी: {tins}।'
  '{#grams} g is the mould''s weight.': '{grams} ग्राम तो साँचे का वज़न है।'
  Now give the grams of water added.: अब मिलाया गया पानी ग्राम में लिखें।
  Give the grams of water added, as a number from 0 to {#most}.:
    मिलाया गया पानी ग्राम में लिखें, 0 से {most} तक।
  Trial {#trial} has a tin {tin} already.: ट्रायल {trial} में डिब्बी {tin} पहले से है।
  Tin {tin} already holds soil from trial {#trial}.:
    डिब्बी {tin} में पहले से ट्रायल {trial} की मिट्टी है।
  Tin {tin} holds soil of trial {#trial} that does not count.:
    डिब्बी {tin} में ट्रायल {trial} की वह मिट्टी है जो गिनी नहीं जाती।
  Skip it.: इसे छोड़ दें।
  To exchange two numbers, first give one of the tins a spare number, such as X.:
    दो नंबर आपस में बदलने हों तो पहले एक डिब्बी को कोई खाली नंबर दें, जैसे X।
  Take another tin.: दूसरी डिब्बी लें।
  Tin {tin} is still in the oven, for test {test}.: डिब्बी {tin} अभी परीक्षण {test} के लिए ओवन में है।
  'Not recorded: {*why}': 'दर्ज नहीं हुआ: {why}'
  Nothing is to be weighed at this step.: इस कदम पर कुछ नहीं तौलना है।
  Give the weight in grams, in digits with a point, such as 4210 or 36.25.:
    वज़न ग्राम में, अंकों और दशमलव बिंदु से लिखें, जैसे 4210 या 36.25।
  Give the name of whoever does the test.: परीक्षण करने वाले का नाम लिखें।
  'operator: {*why}': 'operator: {why}'
  'reason: {*why}': 'reason: {why}'
  Say why it is typed.: बताएँ कि वज़न हाथ से क्यों लिखा।
  Only a manual balance needs no reason.: सिर्फ़ देखकर पढ़े जाने वाले तराज़ू में कारण नहीं चाहिए।
  '{field}: expected one line of text, without control characters.':
    '{field}: एक ही लाइन लिखें, बिना कंट्रोल अक्षरों के।'

  Say who does this, in one line.: एक लाइन में लिखें कि यह कौन कर रहा है।
  Test {test} is {*status}, and cannot be amended.: परीक्षण {test} {status} है, और सुधारा नहीं जा सकता।
  '{field} cannot be amended.': '`{field}` सुधारा नहीं जा सकता।'
  '{field} has not been weighed yet, so there is nothing to amend.':
    '`{field}` अभी तौला ही नहीं गया, इसलिए सुधारने को कुछ नहीं है।'
  '{field} is empty already.': '`{field}` पहले से खाली है।'
  '{field} is {value} already.': '`{field}` पहले से {value} है।'
  Only a complete test can be approved.: सिर्फ़ पूरा हो चुका परीक्षण स्वीकृत हो सकता है।
  Test {test} cannot be approved.: परीक्षण {test} स्वीकृत नहीं हो सकता।
  Only a finished test can be rejected.: सिर्फ़ पूरा हो चुका परीक्षण अस्वीकार हो सकता है।
  Test {test} has changed since you looked at it.: आपके देखने के बाद परीक्षण {test} बदल गया है।
  Look again.: फिर से देखें।
  'Tin {tin} is in several trials: say which.': 'डिब्बी {tin} कई ट्रायलों में है: बताएँ कौन सा।'
  Tin {tin} is in no such trial.: डिब्बी {tin} ऐसे किसी ट्रायल में नहीं है।
  'Say which trial''s {field}: 1 to {#last}.': 'बताएँ किस ट्रायल का `{field}`: 1 से {last}।'
  Only a trial that counts, in a finished test, can be left out or put back.:
    पूरे हो चुके परीक्षण का, गिना जाने वाला ट्रायल ही बाहर रखा या वापस लिया जा सकता है।
  'left_out: give yes or no.': '`yes` या `no` लिखें।'
  '{#volume} cm³ is not the size of this method''s mould.': '{volume} cm³ इस विधि के साँचे का नाप नहीं है।'
  That is impossible.: यह संभव नहीं है।
  Test {test} has no result yet.: परीक्षण {test} का अभी परिणाम नहीं है।

  The name or the password is wrong.: नाम या पासवर्ड गलत है।
  Too many attempts.: बहुत बार कोशिश हो चुकी है।
  Try again in {#minutes} min.: '{minutes} मिनट बाद फिर कोशिश करें।'
  There are no accounts, so no browser needs pairing.:
    कोई खाता नहीं है, इसलिए ब्राउज़र जोड़ने की ज़रूरत नहीं।
  Only a browser can be paired, never a token.: सिर्फ़ ब्राउज़र जोड़ा जा सकता है, टोकन नहीं।
  That code is wrong, used or too old, or is not for station {station}.:
    यह कोड गलत है, इस्तेमाल हो चुका है, पुराना है, या स्टेशन {station} का नहीं है।
  Settings are changed by a person who has logged in, never by a token.:
    सेटिंग लॉग इन किया हुआ व्यक्ति ही बदल सकता है, टोकन नहीं।
  There is no such route.: ऐसा कोई पता नहीं है।
  There is no such page.: ऐसा कोई पेज नहीं है।
  viewer: दर्शक
  operator: ऑपरेटर
  approver: स्वीकृति देने वाले
  This needs the role {*needed}, and {name} has the role {*held}.:
    इसके लिए {needed} की भूमिका चाहिए, और {name} की भूमिका {held} की है।
  Log in first.: पहले लॉग इन करें।
  'A program sends its token as `Authorization: Bearer`.':
    'प्रोग्राम अपना टोकन `Authorization: Bearer` में भेजता है।'
  The rammer is started only from a browser that is paired with station {station}.:
    रैमर उसी ब्राउज़र से चालू होता है जो स्टेशन {station} से जुड़ा हो।
  The rammer is started only from a browser that is paired with station {station}, never by a token.:
    रैमर उसी ब्राउज़र से चालू होता है जो स्टेशन {station} से जुड़ा हो, टोकन से कभी नहीं।
  This server does not answer to that Host name.: यह सर्वर इस होस्ट नाम पर जवाब नहीं देता।
  '`labctl serve --name` adds one.': '`labctl serve --name` से नाम जोड़ें।'
  Requests from another web Origin are refused.: दूसरी वेबसाइट से आए अनुरोध नहीं लिए जाते।
  The request is larger than {#size} kB.: अनुरोध {size} kB से बड़ा है।
  The server is closing.: सर्वर बंद हो रहा है।
  That needs more time than the server gives one request.:
    इसमें उससे ज़्यादा समय लगेगा जितना सर्वर एक अनुरोध को देता है।
  That needs more memory than the server gives one request.:
    इसमें उससे ज़्यादा मेमोरी लगेगी जितनी सर्वर एक अनुरोध को देता है।
  Use the command line.: कमांड लाइन से करें।
  'No worker process can be started: {*why}': 'सहायक प्रोसेस शुरू नहीं हो सकी: {why}'
  'The worker process cannot be used: {*why}': 'सहायक प्रोसेस काम नहीं कर रही: {why}'
  The worker process for that request ended (status {#status}).:
    इस अनुरोध की सहायक प्रोसेस बंद हो गई (कोड {status})।

  Test {test} is approved.: परीक्षण {test} स्वीकृत हो चुका है।
  Settings is trying the device on {port}.: सेटिंग्स में {port} का उपकरण जाँचा जा रहा है।
  Finish that first.: पहले वह पूरा करें।
  (paired browser): (जुड़ा हुआ ब्राउज़र)

  Station {station} is busy with test {test}, of sample {sample}.:
    स्टेशन {station} पर नमूना {sample} का परीक्षण {test} चल रहा है।
  Wait until this layer is rammed.: इस परत की कुटाई पूरी होने तक ठहरें।
  The method cannot be changed once a layer has been rammed.: परत की कुटाई के बाद विधि नहीं बदल सकती।
  The method is changed at the bench.: विधि बेंच पर बदली जाती है।
  Resume the test first.: पहले परीक्षण जारी करें।
  That method needs another mould.: उस विधि में दूसरा साँचा लगता है।
  Discard this trial first.: पहले यह ट्रायल हटाएँ।
  Trial {#trial} was discarded.: ट्रायल {trial} हटाया जा चुका है।
  Tin {tin} is the only tin of trial {#trial}.: ट्रायल {trial} में अकेली डिब्बी {tin} ही है।
  Leave out or discard the trial.: पूरा ट्रायल बाहर रखें या हटाएँ।
  Tin {tin} was left out before its trial was done, so it cannot be put back.:
    डिब्बी {tin} ट्रायल पूरा होने से पहले बाहर रखी गई थी, इसलिए वापस नहीं ली जा सकती।
  Tin {tin} has no dry weight.: डिब्बी {tin} का सूखा वज़न नहीं है।
  Reopen the test first.: पहले परीक्षण फिर से खोलें।
  No portion {portion} is waiting.: हिस्सा {portion} कुटाई के इंतज़ार में नहीं है।
  If it has been rammed, name its trial.: अगर उसकी कुटाई हो चुकी है, तो उसका ट्रायल बताएँ।
  A weight is in doubt.: एक वज़न पर संदेह है।
  Resume the test and answer that first.: परीक्षण जारी करके पहले उसका जवाब दें।
  No filled tin is waiting to go in the oven.: ओवन में रखने के लिए कोई भरी डिब्बी बाकी नहीं है।
  Give the hours since the tins went in, from 0 to 168.:
    डिब्बियाँ कितने घंटे पहले रखी थीं, 0 से 168 तक लिखें।
  Finish the step that is on the screen, then choose the tin.:
    स्क्रीन वाला कदम पूरा करें, फिर डिब्बी चुनें।
  No step follows from that answer at once.: उस जवाब के तुरंत बाद कोई कदम नहीं आता।
  Leave out `then`.: '`then` न भेजें।'
  This test's soil is not mixed ahead.: इस परीक्षण की मिट्टी पहले से मिलाकर नहीं रखी जाती।
  Another portion is mixed between two trials.: नया हिस्सा दो ट्रायलों के बीच मिलाया जाता है।
  The test of sample {sample} has a question to answer first.:
    नमूना {sample} के परीक्षण में पहले एक सवाल का जवाब देना है।
  Take it up at the bench.: उसे बेंच पर जारी करें।
  Tin {tin} of sample {sample} has not gone in the oven.:
    नमूना {sample} की डिब्बी {tin} ओवन में नहीं रखी गई।
  If it has, take up its test and say when.: अगर रखी गई है, तो उसका परीक्षण जारी करके बताएँ कि कब।
  '{field}: only separate samples can be mixed ahead.':
    '{field}: पहले से तभी मिलाया जा सकता है जब हर ट्रायल की मिट्टी अलग हो।'
  This balance has had no check weight yet.: इस तराज़ू की अभी तक बाट से जाँच नहीं हुई।
