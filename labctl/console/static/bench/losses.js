// Whatever throws work away asks first, and says what will be lost.
import { ask, post, t } from "../common.js";
import { send, testPath, translated } from "./screen.js";

/** A field for why, with the usual reasons of that kind to touch. */
export const reason = (...usual) => ({ name: "reason", label: t("tool.reason"), usual: usual.map((key) => t(`reason.${key}`)) });

export const askFirst = (action, text, more) => ask({ title: t("loss.ask", { action }), text, confirm: action, cancel: t("loss.back"), careful: true, ...more });

/** Gives a function that answers the step on the screen, and with `then` the one that is joined to it. */
export const answerer = (test) => (value, then) => {
  const { step, tins_on_bench } = test;
  const [path, body] = [`${testPath(test)}/answer`, { step: step.id, value, then }];
  const loss = step.losses && Object.hasOwn(step.losses, value) && step.losses[value];
  if (!loss) return send(path, body);
  const isFinish = value === "finish";
  const oven = isFinish && tins_on_bench.length > 0 && t("loss.oven", { tins: tins_on_bench.join(", ") });
  const text = [translated([loss]), oven].filter(Boolean).join(" ");
  const confirm = t(isFinish ? "answer.next_trial.finish" : "answer.recover.redo_trial");
  return askFirst(isFinish ? confirm : t(`answer.${step.name}.${value}`), text, { confirm, submit: () => post(path, body) });
};

export const discard = (test, trial) =>
  askFirst(t("tool.discard.trial", { trial: trial.number }), translated([trial.loss]), {
    fields: [reason("spilt", "layers", "water")],
    submit: (values) => post(`${testPath(test)}/discard`, { ...values, trial: trial.number }),
  });

export const abandon = (test) =>
  askFirst(t("tool.abandon"), translated([test.loss]), {
    fields: [reason("sample", "soil", "mistake")],
    submit: (values) => post(`${testPath(test)}/abandon`, values),
  });
