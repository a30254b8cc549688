// What managers do with proposals.
import { reject as rejectProposal } from "../../../src/desk/plan/decide.ts";
import { approveEdit, prepareEdit } from "../../../src/desk/plan/edit.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { MINUTE } from "../../../src/domain/time.ts";
import { spansName } from "../../../src/domain/wording.ts";
import { loadProposal } from "../../../src/store/day/proposals.ts";
import { nth } from "../dice.ts";
import { BOSS, type Month } from "../month.ts";
import type { Kind } from "./kind.ts";

export const undecided = ({ messages }: Month, day?: string) =>
  messages.of("proposal", day).filter(({ buttons }) => buttons.includes("Approve"));

export const approve: Kind = {
  draw: ({ pick }) => ({
    label: pick("Approve", "Approve", "Approve", "Approve", "Approve leaner", "Approve safer"),
  }),
  async play(month, { label }) {
    const proposal = undecided(month).at(-1);
    if (!proposal) return;
    const { summary } = proposal;
    month.touched.plans.add(loadProposal(month.desk.db, proposal.id!)!.date);
    // The leaner plan is the manager's own choice to do with less.
    await month.click(proposal, proposal.buttons.includes(label) ? label : "Approve");
    return summary.replace(/ Please decide.*/, "");
  },
};

export const reject: Kind = {
  play(month) {
    const proposal = undecided(month).at(-1);
    if (proposal) rejectProposal(month.desk, BOSS, proposal.id!, "Too dear.");
    return proposal?.about;
  },
};

export const planAgain: Kind = {
  draw: ({ pick }) => ({ day: pick("next", "next", "today") }),
  play: async (month, { day }) => (await planOnRequest(month.desk, BOSS, month.dateOf(day))).date,
};

export const edit: Kind = {
  draw: ({ pick, upTo }) => ({ which: upTo(6), earlier: pick(0, 0, 30, -30), later: pick(30, 60, 60, -15) }),
  async play(month, { which, earlier, later }) {
    const { desk } = month;
    const { id, date, offer } = await planOnRequest(desk, BOSS, month.dateOf("next"));
    const booking = nth(offer.best.bookings, which);
    if (!booking) return `${date} has nothing to edit`;
    const window = {
      start: booking.window.start - earlier * MINUTE,
      end: booking.window.end + later * MINUTE,
    };
    const hours = spansName([window], desk.settings.timezone).replace("–", "-");
    const { draft } = await prepareEdit(desk, BOSS, id, { move: { id: booking.id, hours } })();
    approveEdit(desk, BOSS, draft);
    month.touched.plans.add(date);
    // Asking for more is a question, which leaves what was agreed as it is.
    if (earlier <= 0 && later <= 0) month.touched.people.add(booking.id);
    return `${booking.id} on ${date} to ${hours}`;
  },
};
