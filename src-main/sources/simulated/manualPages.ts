/**
 * An invented manual, as the rules of each page. `{a|b}` is a phrase that edits take from one
 * wording to the next. A rule that starts with `+` is added later, and one with `-` is withdrawn.
 */
export const MANUAL_PAGES: Record<string, string[]> = {
  Fieldwork: [
    'Overnight trips need {verbal|written|prior written} approval from {the director|the safety officer|a team leader}.',
    'Nobody may work alone {after dark|out of radio range|beyond the fence}.',
    'Each party must {carry a radio|carry two radios|carry a satellite phone} and call in {at noon|twice a day|every four hours}.',
    'Report any injury within {7 days|3 days|48 hours|24 hours} to {the director|the safety officer}.',
    '-Boats may leave {without|with informal|with same-day} approval {in calm weather|in daylight|inside the bay}.',
    '+Drone flights {should have|must have|require advance} approval {from the warden|in writing}.',
  ],
  Samples: [
    'Label each tube {in pencil|in waterproof ink|with a barcode} before {the end of the day|leaving the site}.',
    'Tissue is kept at {4 °C|−20 °C|−80 °C} for {one year|five years|ten years}.',
    'Enter new samples in {the paper log|the spreadsheet|the catalogue} within {a month|two weeks|5 working days|2 working days}.',
    '{Loans|Loans and gifts|All transfers} need approval {by the curator|by two curators|by the collections panel}.',
    '-Unlabelled tubes {may be|should be|must be} discarded {at once|after a week|each spring}.',
    '+Freezer alarms must {be logged|be answered|be tested monthly} by {the caretaker|whoever is on call}.',
  ],
  Data: [
    'Field notes {should be|must be} {photocopied|scanned|uploaded} within {a season|30 days|14 days|7 days}.',
    'Backups go to {a disk in the office|two disks|an off-site server} {monthly|weekly|nightly}.',
    'Data may be shared {only with|without further|without any} approval {after publication|after two years|after one year}.',
    '-Passwords must {be changed yearly|be changed monthly|have eight letters}.',
    '+Nest locations must {be rounded|be withheld|be blurred to 10 km} in {reports|anything public}.',
  ],
  Purchasing: [
    'Approval is {expected|required|required in advance} for orders above {100|250|500|1,000} credits.',
    'Hand in receipts within {90 days|60 days|30 days} of {purchase|delivery|your return}.',
    'Large orders {should have|must have} {two|three} {quotes|written quotes|independent quotes}.',
    '-Petty cash is kept {in the kitchen|in the office|in the safe} and counted {yearly|monthly|weekly}.',
    '+Urgent repairs may get {late|retrospective} approval {by phone|by email|at the next meeting}.',
  ],
};
