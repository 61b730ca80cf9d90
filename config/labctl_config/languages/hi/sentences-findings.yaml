# What is remarked on in a result.
sentences:
  'Trial {#trial}: {*what}': 'ट्रायल {trial}: {what}'
  'Trial {#trial}, {#other}: {*what}': 'ट्रायल {trial}, {other}: {what}'
  'Trial {#trial}, {#other}, {others}: {*what}': 'ट्रायल {trial}, {other}, {others}: {what}'
  The curve has no peak inside the tested range, so there is no MDD or OMC.:
    जाँची गई नमी के बीच वक्र का शिखर नहीं है, इसलिए MDD और OMC नहीं मिले।
  Add a trial drier than {#water} %.: '{water} % से कम नमी का ट्रायल जोड़ें।'
  Add a trial wetter than {#water} %.: '{water} % से ज़्यादा नमी का ट्रायल जोड़ें।'
  The test has {#done} of the {#least} trials that {method} needs.:
    '{method} में {least} ट्रायल चाहिए, और इस परीक्षण में {done} हैं।'
  The test has {#done} of the {#least} trials that a sound curve needs.:
    सही वक्र के लिए {least} ट्रायल चाहिए, और इस परीक्षण में {done} हैं।
  Add {#count} more.: '{count} और जोड़ें।'
  No trial is denser than the one at {#water} %, the end of the tested range, so only the fitted curve shows a peak.:
    सबसे ज़्यादा घनत्व किनारे वाले, {water} % के ट्रायल का है, इसलिए शिखर सिर्फ़ खींचे गए वक्र में दिखता है।
  Add a drier trial.: कम पानी वाला ट्रायल जोड़ें।
  Add a wetter trial.: ज़्यादा पानी वाला ट्रायल जोड़ें।
  There is no trial between {#low} and {#high} %, where the peak lies, so MDD and OMC are uncertain.:
    शिखर {low} और {high} % के बीच है, पर वहाँ कोई ट्रायल नहीं, इसलिए MDD और OMC पक्के नहीं हैं।
  Add a trial near {#water} %.: '{water} % के आसपास ट्रायल जोड़ें।'
  The dry densities differ by only {#spread} g/cm³, so an OMC means little.:
    शुष्क घनत्वों में सिर्फ़ {spread} g/cm³ का अंतर है, इसलिए OMC का खास मतलब नहीं।
  Free-draining soils do this; otherwise test a wider range of water contents.:
    पानी न रोकने वाली मिट्टी में ऐसा होता है; वरना और कम और ज़्यादा नमी पर जाँचें।
  The trials rise and fall more than once, near {#first} and {#second} %.:
    घनत्व एक से ज़्यादा बार चढ़ता-उतरता है, {first} और {second} % के पास।
  Check the trials between them, and repeat one if in doubt.:
    इनके बीच के ट्रायल जाँचें, और शक हो तो एक दोबारा करें।
  '{#density} g/cm³ is above the curve''s peak ({#mdd} g/cm³), so the MDD may be too low.':
    '{density} g/cm³ वक्र के शिखर ({mdd} g/cm³) से ऊपर है, इसलिए MDD कम आया हो सकता है।'
  Check the trial, or try another fit.: ट्रायल जाँचें, या दूसरी तरह का वक्र आज़माएँ।
  '{#density} g/cm³ is above the zero-air-voids line ({#limit} g/cm³ for G = {#gs}), where no soil can be.':
    '{density} g/cm³ शून्य वायु रेखा (G = {gs} पर {limit} g/cm³) से ऊपर है, जहाँ कोई मिट्टी नहीं हो सकती।'
  '{#density} g/cm³ is above the zero-air-voids line ({#limit} g/cm³ for an assumed G = {#gs}), where no soil can be, and no likely G explains it.':
    '{density} g/cm³ शून्य वायु रेखा (माने गए G = {gs} पर {limit} g/cm³) से ऊपर है, जहाँ कोई मिट्टी नहीं हो सकती, और किसी सामान्य G से यह नहीं बनता।'
  Check G, the masses and the mould's volume.: G, वज़न और साँचे का आयतन जाँचें।
  above the zero-air-voids line for an assumed G = {#gs}.: माने गए G = {gs} की शून्य वायु रेखा से ऊपर।
  A G of {#gs} or more explains that, and is not unusual.:
    G {gs} या ज़्यादा हो तो यह ठीक है, और ऐसा G असामान्य नहीं।
  'No soil with G = {#gs} can have an MDD of {#mdd} g/cm³ at {#water} % water: with no air at all it would have {#limit} g/cm³.':
    'G = {gs} वाली किसी मिट्टी का MDD {water} % नमी पर {mdd} g/cm³ नहीं हो सकता: बिल्कुल हवा न हो तब भी {limit} g/cm³ होगा।'
  'No soil with G up to {#gs} can have an MDD of {#mdd} g/cm³ at {#water} % water: with no air at all it would have {#limit} g/cm³.':
    '{gs} तक के G वाली किसी मिट्टी का MDD {water} % नमी पर {mdd} g/cm³ नहीं हो सकता: बिल्कुल हवा न हो तब भी {limit} g/cm³ होगा।'
  G = {#gs} was assumed, not measured.: G = {gs} माना गया है, मापा नहीं गया।
  The zero-air-voids line and void figures rest on it.:
    शून्य वायु रेखा और रिक्तियों के आँकड़े इसी पर टिके हैं।
  No specific gravity was given.: विशिष्ट गुरुत्व नहीं दिया गया।
  The zero-air-voids line assumes G = {#gs}, and the void figures are left out.:
    शून्य वायु रेखा में G = {gs} माना गया है, और रिक्तियों के आँकड़े नहीं दिए गए।
  MDD and OMC do not depend on G.: MDD और OMC पर G का असर नहीं पड़ता।

  lies off the curve of the other trials: बाकी ट्रायलों के वक्र से हटकर है
  does not match the water added: मिलाए गए पानी से मेल नहीं खाता
  breaks the even steps of water: पानी के बराबर अंतर को तोड़ता है
  is out of order: क्रम से बाहर है
  is above the zero-air-voids line: शून्य वायु रेखा से ऊपर है
  tins {tin} ({#water} %) and {other} ({#other_water} %) differ by {#points} points of water content.:
    डिब्बी {tin} ({water} %) और {other} ({other_water} %) की नमी में {points} अंक का अंतर है।
  The mean is used.: औसत लिया गया है।
  Tin {tin} is the likelier to be wrong.: डिब्बी {tin} के गलत होने की संभावना ज़्यादा है।
  'Tin {tin} is the likelier to be wrong: with it, the trial {*clues}.':
    'डिब्बी {tin} के गलत होने की संभावना ज़्यादा है: उसके साथ ट्रायल {clues}।'
  Tin {tin} is the likelier to be wrong, since spilt soil reads as water.:
    डिब्बी {tin} के गलत होने की संभावना ज़्यादा है, क्योंकि गिरी हुई मिट्टी पानी में गिनी जाती है।
  Check their masses.: इनके वज़न जाँचें।
  Check their masses, and that the soil was evenly mixed.:
    इनके वज़न जाँचें, और यह कि मिट्टी ठीक से मिली थी।
  'Trial {#trial} may be wrong: it {*clues}.': 'ट्रायल {trial} गलत हो सकता है: यह {clues}।'
  Check the mass of its mould and soil.: इसके साँचे और मिट्टी का वज़न जाँचें।
  It would fit at about {#fits} % water, not {#water} %.:
    यह लगभग {fits} % नमी पर ठीक बैठता, {water} % पर नहीं।
  It would fit at about {#fits} % water, not {#water} %, as if dry soil had been spilt from its tin.:
    यह लगभग {fits} % नमी पर ठीक बैठता, {water} % पर नहीं, जैसे डिब्बी से सूखी मिट्टी गिर गई हो।
  Check the masses of tin {tin}.: डिब्बी {tin} के वज़न जाँचें।
  Check the masses of tin {tin} and {other}.: डिब्बी {tin} और {other} के वज़न जाँचें।
  If it is not that one, it is trial {#trial}.: अगर वह नहीं, तो ट्रायल {trial} गलत है।
  It still counts.: यह अभी भी गिना जा रहा है।
  'With it: {*peak}.': 'इसके साथ: {peak}।'
  'With that tin: {*peak}.': 'उस डिब्बी के साथ: {peak}।'
  'Without: {*peak}.': 'इसके बिना: {peak}।'
  MDD {#mdd} g/cm³ at {#water} %: '{water} % पर MDD {mdd} g/cm³'
  no peak: शिखर नहीं
  Trial {#new} has taken its place, so leave trial {#old} out.:
    इसकी जगह ट्रायल {new} हो चुका है, इसलिए ट्रायल {old} को बाहर रखें।
  It changes the result little.: इससे परिणाम में खास फ़र्क नहीं पड़ता।
  A new trial at about {#water} % would settle it.:
    लगभग {water} % पर नया ट्रायल करने से बात साफ़ हो जाएगी।
  The usual curve would swing {#rise} g/cm³ above every trial, which they do not bear out, so a stiffer one is drawn.:
    सामान्य वक्र सभी ट्रायलों से {rise} g/cm³ ऊपर चला जाता, जो ट्रायलों से साबित नहीं होता, इसलिए कम मुड़ने वाला वक्र खींचा गया है।
  The true peak may be higher.: असली शिखर ऊँचा हो सकता है।
  The curve peaks {#rise} g/cm³ above the densest trial, so this MDD is a guess.:
    वक्र का शिखर सबसे घने ट्रायल से {rise} g/cm³ ऊपर है, इसलिए यह MDD सिर्फ़ अंदाज़ा है।
  Check each one's readings.: हर ट्रायल की रीडिंग जाँचें।
  'The trials fix the MDD only to ± {#within} g/cm³: they scatter, or lie far from the peak.':
    'ट्रायलों से MDD सिर्फ़ ± {within} g/cm³ तक तय होता है: वे बिखरे हैं, या शिखर से दूर हैं।'
  Are water content and density swapped?: कहीं नमी और घनत्व आपस में बदल तो नहीं गए?
  No soil has a dry density of {#density} g/cm³.: किसी मिट्टी का शुष्क घनत्व {density} g/cm³ नहीं होता।
  Every water content is below 1 %.: हर नमी 1 % से कम है।
  'They look like fractions: give {#percent} for {#fraction}.':
    'ये प्रतिशत नहीं लगते: {fraction} की जगह {percent} लिखें।'
  A water content of {#water} % is beyond any soil that can be compacted.:
    '{water} % नमी पर किसी मिट्टी की कुटाई नहीं हो सकती।'
  Was a percentage multiplied by 100 again, or a decimal point lost?:
    क्या प्रतिशत को फिर 100 से गुणा किया गया, या दशमलव छूट गया?
  'It looks like {unit} ({#density} g/cm³): state the unit.':
    'यह {unit} लगता है ({density} g/cm³): इकाई बताएँ।'
  'It looks like {#density} g/cm³ taken for {unit}: check the unit.':
    'लगता है {density} g/cm³ को {unit} मान लिया गया: इकाई जाँचें।'
  Check the units of the density, the masses and the mould's volume.:
    घनत्व, वज़न और साँचे के आयतन की इकाइयाँ जाँचें।
  'With {#stone} % stone no correction is called for: it applies above {#least} %.':
    '{stone} % पत्थर पर सुधार की ज़रूरत नहीं: वह {least} % से ऊपर लगता है।'
  '{#stone} % stone is more than the correction holds for ({#fine} % on a {#sieve} mm sieve, {#coarse} % on a coarser one).':
    '{stone} % पत्थर सुधार की सीमा से ज़्यादा है ({sieve} मिमी की छलनी पर {fine} %, मोटी छलनी पर {coarse} %)।'
  The corrected MDD may be higher than the soil can reach.:
    सुधारा हुआ MDD मिट्टी की पहुँच से ज़्यादा हो सकता है।
  The method {method} has no correction for stone.: विधि {method} में पत्थर का सुधार नहीं है।
  Its result is the uncorrected one.: उसका परिणाम बिना सुधार वाला है।

  'Rounded as in {method}: MDD to {*mdd}; OMC to {*omc}.': '{method} के अनुसार पूर्णांकन: MDD {mdd}; OMC {omc}।'
  "No method was given, so labctl's own rounding is used: MDD to {*mdd}; OMC to {*omc}.":
    'विधि नहीं दी गई, इसलिए labctl का अपना पूर्णांकन है: MDD {mdd}; OMC {omc}।'
  '{*lower} and {*step} above': '{lower}, और उससे ऊपर {step}'
  '{#count} significant figures': '{count} सार्थक अंक'

  '{*device} was used on {day}, but its calibration was due on {due}.':
    '{device} {day} को इस्तेमाल हुआ, जबकि कैलिब्रेशन {due} को होना था।'
  '{*device} {id} was used on {day}, but its calibration was due on {due}.':
    '{device} {id} {day} को इस्तेमाल हुआ, जबकि कैलिब्रेशन {due} को होना था।'
  '{#year}-{#month}-{#day}: {*what}': '{year}-{month}-{day}: {what}'
  the computer's clock was set back, so the curing time is unknown.:
    कंप्यूटर की घड़ी पीछे की गई थी, इसलिए मिट्टी कितनी देर रखी रही, यह पता नहीं।
  Trial {#trial} cured for {#hours} h after mixing, less than {#wanted} h.:
    ट्रायल {trial} की मिट्टी मिलाने के बाद {hours} घंटे रखी रही, जो {wanted} घंटे से कम है।
  'Rammed by hand: blows and drops were not measured.': 'कुटाई हाथ से हुई: चोटें और ऊँचाई मापी नहीं गईं।'
  the blow counter could not be followed throughout, so its blows are not certain.:
    चोटों का काउंटर पूरे समय नहीं पढ़ा जा सका, इसलिए गिनती पक्की नहीं है।
  Trial {#trial} was interrupted, and another test used the rammer before it was finished.:
    ट्रायल {trial} बीच में रुका, और उसके पूरा होने से पहले रैमर दूसरे परीक्षण में चला।
  'the rammer struck before its first layer was started (blows: {#blows}).':
    'पहली परत शुरू होने से पहले रैमर चल गया (चोटें: {blows})।'
  Trial {#trial}, layer {#layer} had {#blows} blows instead of {#wanted}.:
    ट्रायल {trial} की परत {layer} पर {wanted} की जगह {blows} चोटें लगीं।
  '{#bad} of {#all} drops were outside {#drop} ± {#tolerance} mm (from {#low} to {#high} mm).':
    '{all} में से {bad} चोटों की ऊँचाई {drop} ± {tolerance} मिमी से बाहर थी ({low} से {high} मिमी)।'
  The height of {#blows} blows was not measured.: '{blows} चोटों की ऊँचाई मापी नहीं गई।'
  Trial {#trial} was discarded. {reason}: ट्रायल {trial} हटाया गया। {reason}
  'Trial {#trial} was discarded. Redone: {*why}': 'ट्रायल {trial} हटाया गया। दोबारा किया गया: {why}'
  Trial {#trial} was discarded. The soil stood more than {#trim} mm above the rim.:
    ट्रायल {trial} हटाया गया। मिट्टी किनारे से {trim} मिमी से ज़्यादा ऊपर थी।
  Trial {#trial} was discarded. The soil stood below the rim.:
    ट्रायल {trial} हटाया गया। मिट्टी किनारे से नीचे थी।
  '{*load} ({#grams} g) was typed by hand: {reason}':
    '{load} ({grams} ग्राम) का वज़न हाथ से लिखा गया: {reason}'
  'Read by eye from the balance''s display, and typed: {*which}.':
    'तराज़ू का डिस्प्ले देखकर लिखे गए: {which}।'
  'Taken from one frame each, which the balance sent on PRINT: {*which}.':
    'तराज़ू का PRINT दबाने पर आई एक-एक रीडिंग से लिए गए: {which}।'
  all the weights: सभी वज़न
  the full moulds: भरे साँचे
  the empty tins: खाली डिब्बियाँ
  the wet tins: गीली डिब्बियाँ
  the dry tins: सूखी डिब्बियाँ
  'the operator accepted a weight after this: {*why}':
    'ऑपरेटर ने इस चेतावनी के बाद वज़न स्वीकार किया: {why}'
  It was taken as {#grams} g, for {*load}.: '{load}: वज़न {grams} ग्राम माना गया।'
  'the operator weighed {*load} again after this: {*why}':
    'ऑपरेटर ने इस चेतावनी के बाद दोबारा तौला ({load}): {why}'
  'the operator weighed {*load} again, some time after this: {*why}':
    'ऑपरेटर ने इस चेतावनी के कुछ समय बाद दोबारा तौला ({load}): {why}'
  'The weight of {*load} is in doubt, and was not checked: {*why}':
    '{load}: वज़न पर संदेह है, और जाँचा नहीं गया: {why}'
  The computer's clock was set back while the tins dried, so the drying time is unknown.:
    डिब्बियाँ सूखते समय कंप्यूटर की घड़ी पीछे की गई, इसलिए सूखने का समय पता नहीं।
  The last tin dried for {#hours} h, less than {#least} h.:
    आखिरी डिब्बी {hours} घंटे सूखी, जो {least} घंटे से कम है।
  tin {tin} lost {#grams} g between its last two weighings, more than {#most} % of its dry soil.:
    आखिरी दो तौलों के बीच डिब्बी {tin} का वज़न {grams} ग्राम घटा, जो उसकी सूखी मिट्टी के {most} % से ज़्यादा है।
  tin {tin} gained {#grams} g between its last two weighings, more than {#most} % of its dry soil.:
    आखिरी दो तौलों के बीच डिब्बी {tin} का वज़न {grams} ग्राम बढ़ा, जो उसकी सूखी मिट्टी के {most} % से ज़्यादा है।
  It may not have been dry.: हो सकता है वह सूखी न हो।
  One may be wrong.: एक तौल गलत हो सकती है।
  An amended weight is in doubt.: सुधारे गए एक वज़न पर संदेह है।
  Tin {tin} must weigh least empty, more dry, and most wet.:
    डिब्बी {tin} का वज़न खाली में सबसे कम, सूखी में उससे ज़्यादा और गीली में सबसे ज़्यादा होना चाहिए।
  Tin {tin} would hold {#water} % of water, which no compacted soil does.:
    डिब्बी {tin} में नमी {water} % हो जाएगी, जो कुटी हुई किसी मिट्टी में नहीं होती।
  'Trial {#trial} would hold {#grams} g of soil: no soil has that density.':
    'ट्रायल {trial} में {grams} ग्राम मिट्टी हो जाएगी: ऐसा घनत्व किसी मिट्टी का नहीं होता।'
  'The sample cannot have been received on {received}: its test began on {began}.':
    'नमूना {received} को नहीं मिला हो सकता: उसका परीक्षण {began} को शुरू हुआ था।'
  The sample's date, {received}, is more than {#years} years before its test.:
    नमूने की तारीख, {received}, परीक्षण से {years} साल से भी पहले की है।

  The sheet states an {figure} of {#stated} {unit}, but its trials give {#found} {same_unit}.:
    शीट में {figure} {stated} {unit} लिखा है, पर उसके ट्रायलों से {found} {same_unit} आता है।
  Check for a slip, or a correction for stone.: देखें कि कोई चूक या पत्थर का सुधार तो नहीं है।

  tin {tin} was left out. {reason}: डिब्बी {tin} बाहर रखी गई। {reason}
  tin {tin} still has the tare of the number that it was given by mistake.:
    डिब्बी {tin} का खाली वज़न अभी भी उस नंबर का है जो गलती से लिखा गया था।
  tin {tin} has a tare from the register that is old or in doubt.:
    डिब्बी {tin} का खाली वज़न रजिस्टर से है, पर वह पुराना है या उस पर शक है।
  tin {tin} held the soil of trial {#trial} at the same time.:
    उसी समय डिब्बी {tin} में ट्रायल {trial} की मिट्टी थी।
  Amend the number that is wrong.: जो नंबर गलत है उसे सुधारें।
  tin {tin} was filled {#hours} h after the tin that it replaces.:
    डिब्बी {tin} जिस डिब्बी की जगह ली गई, उसके {hours} घंटे बाद भरी गई।
  The soil may have dried meanwhile.: इस बीच मिट्टी सूख गई हो सकती है।
  tin {tin} has no record of going in the oven.: डिब्बी {tin} के ओवन में जाने का समय दर्ज नहीं है।
  Weigh it empty, and amend its tare.: उसे खाली तौलें और खाली वज़न सुधारें।
  'These tins'' tares are from the tin register, and were weighed on {day}: {tins}':
    'इन डिब्बियों का खाली वज़न रजिस्टर से है, और {day} को तौला गया था: {tins}'
  'Tins were weighed to {#step} g, which is over {#most} % of the soil in them: water contents are less exact.':
    'डिब्बियाँ {step} ग्राम तक तौली गईं, जो उनकी मिट्टी के {most} % से ज़्यादा है: नमी उतनी सटीक नहीं है।'
  A tin held only {#grams} g of soil.: एक डिब्बी में सिर्फ़ {grams} ग्राम मिट्टी थी।
  'With stones of {#size} mm, {#grams} g is advised: one stone more or less changes the water content.':
    '{size} मिमी के पत्थर हों तो {grams} ग्राम लेना चाहिए: एक पत्थर कम-ज़्यादा होने से नमी बदल जाती है।'
  The {*balance} of station {station} was used on {day}, and had no check weight that day.:
    स्टेशन {station} का {balance} {day} को इस्तेमाल हुआ, पर उस दिन बाट से जाँचा नहीं गया।
  'The {*balance} of station {station} failed its check on {day}: it read {#read} g for {#weight} g ({record}).':
    'स्टेशन {station} का {balance} {day} की जाँच में फ़ेल हुआ: {weight} ग्राम के बाट पर {read} ग्राम दिखाया ({record})।'
  '{#step} % up to {#limit} %': '{limit} % तक {step} %'
