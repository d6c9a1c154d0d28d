/** The line before each message of an mbox file: "From", the sender, and a date with its time of day. */
export const isEnvelope = (line: string): boolean =>
  line.length < 400 &&
  /^From[ \t]+(?:\S.*?\s)?(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),?\s+(?:\w{3}\s+\d\d?|\d\d?\s+\w{3}\s+\d{4})\s+\d\d?:\d\d/.test(
    line,
  );

/** The start of a header field. Group 1 is its name. */
export const HEADER_FIELD = /^([A-Za-z][\w.-]*):/;

/** Some programs write no date on that line. Then only a field that mail has, on the next, shows what it is. */
export const isUndatedEnvelope = (line: string): boolean => /^From \S*\s*$/.test(line);
export const MAIL_FIELD =
  /^(?:From|To|Cc|Date|Subject|Sender|Reply-To|In-Reply-To|References|Return-Path|Received|Delivered-To|Message-ID|MIME-Version|Authentication-Results|(?:X|Content|ARC|DKIM|List)-[\w-]+):/i;
