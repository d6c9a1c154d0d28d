import type { WordList } from './word-list.js';

export const ENGLISH: WordList = {
  nothing: `nothing nothin nothink nothng nohing noting nuthin nowt nought none nil nada zilch zero nope nah naw
    n/a na n.a n/c n/k d/k dk idk dunno null nan undefined unknown unsure undecided blank skip skipped pass ditto
    not_really not_much not_a_lot not_alot not_a_thing not_a_single_thing not_at_all not_particularly very_little
    not_yet not_now not_right_now not_at_the_moment not_at_this_time not_at_present not_today not_that_i_can_see
    nothing_better nothing_different nothing_bad nothing_negative nothing_wrong nothing_special nothing_major
    see_above as_above see_previous see_before as_before as_previous see_last see_earlier see_my_previous see_my_last
    same_as_above same_as_before same_as_previous same_as_last as_stated_above as_mentioned_above already_answered
    does_not_apply doesn't_apply hard_to_say difficult_to_say hard_to_think difficult_to_think who_knows left_blank`,
  no: 'no',
  not: `not never don't doesn't didn't do_not does_not did_not isn't wasn't aren't weren't haven't hasn't hadn't
    without`,
  modal: `can could would should might need needs needed required necessary possible prefer rather want wish like
    i'd able room_for`,
  cannot: `can't cannot couldn't wouldn't unable`,
  remark: `comment comments complaint complaints complain problem problems issue issues concern concerns suggestion
    suggestions idea ideas clue opinion opinions thoughts remarks feedback answer answers response question questions
    improvement improvements changes change_needed change_required criticism criticisms fault faults grumbles
    negatives worries recommendations preference say suggest`,
  know: `know think thought believe sure certain aware recall remember applicable relevant provided specified stated
    answered comes_to_mind come_to_mind springs_to_mind spring_to_mind came_to_mind stands_out`,
  add: 'add report mention note share change improve improve_upon find see recommend offer',
  anything: 'anything any_thing any a_thing one_thing a_single_thing much',
  better: `better bettered improved improved_upon changed differently done_more done_any_more
    done_anymore do_more ask_for_more asked_for_more`,
  do: 'do did done doing made make how way what ask_for asked_for wish_for things service care experience',
  they: "you your you're you've they they're they've everyone",
  subject: "i i'm i've we we're we've it it's",
  everything: 'all everything every_thing everything_else',
  fine: 'fine ok okay alright all_right good satisfactory went_well',
  praise: `great excellent perfect brilliant fantastic amazing wonderful lovely marvellous superb outstanding fab nice
    well spot_on first_class top_notch happy satisfied pleased faultless`,
  thanks: `thanks thank_you thankyou thx cheers many_thanks thanks_very_much thank_you_very_much thank_you_so_much
    well_done keep_it_up keep_up_the_good_work keep_up_the_great_work`,
  glue: `a an the to of off on about with for from in at as and or that this there there's which is are am was were be
    been has have had me my us else more further other additional extra specific particular so`,
  aside: `really very absolutely honestly just quite totally completely extremely definitely probably actually sorry
    currently immediately personally overall particularly specifically whatsoever what_so_ever at_all so_far yet now
    right_now today here at_the_moment at_the_minute at_present at_this_time at_this_point at_this_stage in_time
    at_this_moment for_now for_me from_me in_my_opinion in_my_case in_my_experience to_my_knowledge to_be_honest tbh
    in_particular as_it_is as_is off_hand offhand off_the_top_of_my_head as_far_as_i'm_concerned
    as_far_as_i_am_concerned from_my_point_of_view on_this_occasion hmm hmmm um erm lol x xx xxx`,
};
