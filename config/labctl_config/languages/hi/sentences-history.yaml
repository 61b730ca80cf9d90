# A test's history, event by event.
sentences:
  the empty mould: खाली साँचा
  the full mould: भरा साँचा
  empty tin {tin}: खाली डिब्बी {tin}
  wet tin {tin}: गीली डिब्बी {tin}
  dry tin {tin}: सूखी डिब्बी {tin}
  tin {tin} with wet soil: गीली मिट्टी वाली डिब्बी {tin}
  tin {tin} with dry soil: सूखी मिट्टी वाली डिब्बी {tin}
  '{*load} of trial {#trial}': '{load} (ट्रायल {trial})'
  '{#grams} g for {*load}': '{load}, {grams} ग्राम'
  layer {#layer} of trial {#trial}: ट्रायल {trial} की परत {layer}
  1 blow: 1 चोट
  '{#count} blows': '{count} चोटें'

  '{operator} started the test of sample {sample} by {method} on station {station}.':
    '{operator} ने नमूना {sample} का परीक्षण विधि {method} से स्टेशन {station} पर शुरू किया।'
  Paused the test.: परीक्षण को विराम दिया।
  Took up the test on station {station}.: परीक्षण स्टेशन {station} पर आगे बढ़ाया।
  Weighed {*load} at {#grams} g.: 'तौला: {load}, {grams} ग्राम।'
  Weighed {*load} at {#grams} g, read by eye.: 'तौला: {load}, {grams} ग्राम, डिस्प्ले देखकर।'
  Weighed {*load} at {#grams} g, sent on PRINT.: 'तौला: {load}, {grams} ग्राम, PRINT दबाकर।'
  Typed {#grams} g by hand for {*load} ({reason}).: 'हाथ से लिखा: {load}, {grams} ग्राम ({reason})।'
  '{*what}, which was questioned: {*why}': '{what}, जिस पर संदेह हुआ: {why}'
  'Questioned {*weight}: {*why}': 'संदेह हुआ ({weight}): {why}'
  Accepted {*weight}.: 'स्वीकार किया: {weight}।'
  Took back {*weight}, to weigh it again.: 'दोबारा तौलने के लिए वापस लिया: {weight}।'
  Took the later weight, {#grams} g, in place of {*weight}.:
    'बाद वाला वज़न, {grams} ग्राम, लिया। पहले था: {weight}।'
  Said that the mould is {mould}, of {#volume} cm³.: बताया कि साँचा {mould} है, {volume} cm³ का।
  Waited for the last tin to come off the pan.: आखिरी डिब्बी के पलड़े से उतरने का इंतज़ार किया।
  Began trial {#trial} by mixing {#water} g of water into {#soil} g of fresh soil.:
    '{soil} ग्राम नई मिट्टी में {water} ग्राम पानी मिलाकर ट्रायल {trial} शुरू किया।'
  Began trial {#trial} by mixing {#water} g of water into the same soil.:
    उसी मिट्टी में {water} ग्राम पानी मिलाकर ट्रायल {trial} शुरू किया।
  Read the rammer's counter at {#counter}.: 'रैमर का काउंटर पढ़ा: {counter}।'
  Read the rammer's counter at {#counter}, after {*blows} that fell before the first layer.:
    'रैमर का काउंटर पढ़ा: {counter}। पहली परत से पहले लगीं: {blows}।'
  Read the rammer's counter at {#counter}, after another test's blows.:
    'दूसरे परीक्षण की चोटों के बाद रैमर का काउंटर पढ़ा: {counter}।'
  Started {*layer}.: '{layer} शुरू की।'
  Counted {*blows} on {*layer}.: '{layer} पर गिनती: {blows}।'
  Counted {*blows} on {*layer}, dropped from {#drop} mm.: '{layer} पर गिनती: {blows}, ऊँचाई {drop} मिमी।'
  Counted {*blows} on {*layer}, dropped from {#low} to {#high} mm.:
    '{layer} पर गिनती: {blows}, ऊँचाई {low} से {high} मिमी।'
  Lost track of the rammer's counter, and counted on from {#counter}.:
    रैमर के काउंटर का हिसाब छूट गया, और {counter} से आगे गिना।
  Found the rammer's counter as trial {#trial} had left it.:
    रैमर का काउंटर वहीं मिला जहाँ ट्रायल {trial} ने छोड़ा था।
  Ended {*layer}, rammed by hand.: '{layer} पूरी की, हाथ से कूटकर।'
  Ended {*layer} after {*blows}.: '{layer} पूरी की: {blows}।'
  'Halted trial {#trial}: {*why}': 'ट्रायल {trial} रुका: {why}'
  Went on with trial {#trial} after the halt.: रुकने के बाद ट्रायल {trial} जारी रखा।
  Trimmed the specimen of trial {#trial}.: ट्रायल {trial} की मिट्टी छीलकर समतल की।
  Took tin {tin} for trial {#trial}.: ट्रायल {trial} के लिए डिब्बी {tin} ली।
  'Discarded trial {#trial}: {reason}': 'ट्रायल {trial} हटाया: {reason}'
  'Discarded trial {#trial}, to repeat it: {*why}': 'दोबारा करने के लिए ट्रायल {trial} हटाया: {why}'
  Chose to do another trial.: एक और ट्रायल करना चुना।
  Left the tins to dry in the oven.: डिब्बियाँ सूखने के लिए ओवन में रखीं।
  Opened the oven for one tin.: एक डिब्बी के लिए ओवन खोला।
  Took the tins out of the oven after an unknown time, as the clock had been set back.:
    डिब्बियाँ ओवन से निकालीं। घड़ी पीछे की गई थी, इसलिए समय पता नहीं।
  Took the tins out of the oven, {#hours} h after the last was filled.:
    आखिरी डिब्बी भरने के {hours} घंटे बाद डिब्बियाँ ओवन से निकालीं।
  Took the tins out of the oven, {#hours} h by the calendar after the last was filled.:
    आखिरी डिब्बी भरने के, घड़ी के हिसाब से, {hours} घंटे बाद डिब्बियाँ ओवन से निकालीं।
  Chose dry tin {tin} to weigh next.: अगली तौल के लिए सूखी डिब्बी {tin} चुनी।
  Completed the test.: परीक्षण पूरा किया।
  Reopened the test.: परीक्षण फिर से खोला।
  '{who} approved revision {#revision}.': '{who} ने संशोधन {revision} स्वीकृत किया।'
  '{who} approved revision {#revision}: {remark}': '{who} ने संशोधन {revision} स्वीकृत किया: {remark}'
  '{who} rejected the test: {reason}': '{who} ने परीक्षण अस्वीकार किया: {reason}'
  'Abandoned the test: {reason}': 'परीक्षण छोड़ दिया: {reason}'
  'Abandoned the changes since reopening: {reason}': 'फिर से खोलने के बाद के बदलाव छोड़ दिए: {reason}'

  '{who} amended {*what} from {old} to {new}: {reason}':
    '{who} ने सुधार किया: {what}, पहले {old}, अब {new}: {reason}'
  '{who} amended {*what} from nothing to {new}: {reason}':
    '{who} ने सुधार किया: {what}, पहले खाली, अब {new}: {reason}'
  '{who} amended {*what} from {old} to nothing: {reason}':
    '{who} ने सुधार किया: {what}, पहले {old}, अब खाली: {reason}'
  '{who} amended whether trial {#trial} is left out from no to yes: {reason}':
    '{who} ने ट्रायल {trial} को बाहर रखा: {reason}'
  '{who} amended whether trial {#trial} is left out from yes to no: {reason}':
    '{who} ने ट्रायल {trial} को वापस लिया: {reason}'
  the mould's volume: साँचे का आयतन
  the volume of trial {#trial}'s mould: ट्रायल {trial} के साँचे का आयतन
  G: विशिष्ट गुरुत्व
  sample: नमूना
  retained pct: छलनी पर रुका पत्थर
  project: परियोजना
  contract: ठेका
  chainage: चेनेज
  description: मिट्टी का विवरण
  customer: ग्राहक
  received: मिलने की तारीख
  empty tin {tin} of trial {#trial}: खाली डिब्बी {tin} (ट्रायल {trial})
  the method: विधि
  the soil's mass: मिट्टी का वज़न
  the soil's own water content: मिट्टी की अपनी नमी
  the plastic limit: प्लास्टिक लिमिट
  the size of the largest stones: सबसे बड़े पत्थरों का नाप
  the grams of water in portion {portion}: हिस्सा {portion} का पानी (ग्राम)
  the grams of water in trial {#trial}: ट्रायल {trial} का पानी (ग्राम)
  the number of a tin of trial {#trial}: ट्रायल {trial} की एक डिब्बी का नंबर
  '{who} amended whether tin {tin} of trial {#trial} is left out from no to yes: {reason}':
    '{who} ने ट्रायल {trial} की डिब्बी {tin} को बाहर रखा: {reason}'
  '{who} amended whether tin {tin} of trial {#trial} is left out from yes to no: {reason}':
    '{who} ने ट्रायल {trial} की डिब्बी {tin} को वापस लिया: {reason}'

  Weighed empty tin {tin} at {#grams} g, where the register had {#tare} g.:
    'तौला: खाली डिब्बी {tin}, {grams} ग्राम। रजिस्टर में {tare} ग्राम था।'
  Took tin {tin} for trial {#trial}, with its registered tare of {#tare} g from {day}.:
    'ट्रायल {trial} के लिए डिब्बी {tin} ली। रजिस्टर में खाली वज़न: {tare} ग्राम, {day} का।'
  Set aside the check {record}, whose reading was put in doubt.: जाँच {record} को नहीं गिना, क्योंकि उसके वज़न पर संदेह हुआ।
  Noted that the {*balance} passed its check on {day} ({record}).:
    दर्ज किया कि {balance} {day} की जाँच में पास हुआ ({record})।
  Noted that the {*balance} failed its check on {day} ({record}).:
    दर्ज किया कि {balance} {day} की जाँच में फ़ेल हुआ ({record})।
  Mixed {#water} g of water into {#soil} g of fresh soil, as portion {portion}.:
    '{soil} ग्राम नई मिट्टी में {water} ग्राम पानी मिलाकर हिस्सा {portion} बनाया।'
  Began trial {#trial} with portion {portion}.: हिस्सा {portion} से ट्रायल {trial} शुरू किया।
  Chose to mix another portion.: एक और हिस्सा मिलाना चुना।
  Chose to mix no more portions.: और हिस्से न मिलाना चुना।
  'Questioned the water: {*why}': 'पानी पर संदेह हुआ: {why}'
  Took back that water, to give it again.: दोबारा लिखने के लिए वह पानी वापस लिया।
  Took back Finish, to do another trial.: एक और ट्रायल करने के लिए "समाप्त करें" वापस लिया।
  Put that tin back unweighed.: वह डिब्बी बिना तौले वापस रखी।
  'Put these tins in the oven: {tins}': 'ये डिब्बियाँ ओवन में रखीं: {tins}'
  'Said that these tins went in the oven {#hours} h before: {tins}':
    'बताया कि ये डिब्बियाँ {hours} घंटे पहले ओवन में रखी थीं: {tins}'
  Took the tins out of the oven, {#hours} h after the last went in.:
    आखिरी डिब्बी रखने के {hours} घंटे बाद डिब्बियाँ ओवन से निकालीं।
  Took the tins out of the oven, {#hours} h by the calendar after the last went in.:
    आखिरी डिब्बी रखने के, घड़ी के हिसाब से, {hours} घंटे बाद डिब्बियाँ ओवन से निकालीं।
  'Took these tins out of the oven, {#hours} h after the last went in: {tins}':
    'आखिरी डिब्बी रखने के {hours} घंटे बाद ये डिब्बियाँ ओवन से निकालीं: {tins}'
  'Took these tins out of the oven, {#hours} h by the calendar after the last went in: {tins}':
    'आखिरी डिब्बी रखने के, घड़ी के हिसाब से, {hours} घंटे बाद ये डिब्बियाँ ओवन से निकालीं: {tins}'
