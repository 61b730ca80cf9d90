messages:
  oven.scan: डिब्बी का नंबर स्कैन करें या लिखें
  oven.station: कहाँ तौलें
  oven.station.own: परीक्षण का अपना स्टेशन
  oven.weigh: तौलें
  oven.choose: ठंडी होने पर सूखी डिब्बी तौलें
  oven.cool: तौलने से पहले हर डिब्बी को ढक्कन लगाकर ठंडा होने दें।
  oven.count: '{count} डिब्बियाँ सूख रही हैं'
  oven.count.one: '{count} डिब्बी सूख रही है'
  oven.count.due: '{count} तैयार'
  oven.count.none_due: अभी कोई तैयार नहीं
  oven.empty: कोई डिब्बी नहीं सूख रही। ओवन में जाने पर डिब्बी यहाँ दिखती है।
  oven.sample: नमूना {sample}
  oven.in: रखी {time}
  oven.due: तैयार {time}
  oven.due_now: अब तैयार
  oven.to_go: '{time} बाकी'
  oven.several: डिब्बी {tin} एक से ज़्यादा परीक्षणों में है। नीचे सही वाली को छुएँ।
  oven.repeats: स्थिर वज़न की जाँच
  oven.repeats.text: ये सूखी तौली जा चुकी हैं। ओवन में और समय रखने के बाद, फिर तौलने के लिए डिब्बी को छुएँ।
  oven.constant: स्थिर
  oven.not_constant: अभी स्थिर नहीं
  oven.once: एक बार तौली गई
  oven.on_bench: 'नमूना {sample} की ये भरी डिब्बियाँ ओवन में नहीं हैं: {tins}।'
  oven.put_in: डिब्बियाँ ओवन में
  oven.put_in.text: 'इन्हें ओवन में रखें: {tins}। सूखने का समय ओवन में रखने से गिना जाता है।'
  oven.hours_ago: कितने घंटे पहले रखी थीं?
  oven.put_in.confirm: अभी रख रहे हैं
  oven.put_in.earlier: पहले ही रख दी थीं ...
