#include "find/answer.h"

#include <stdio.h>

static const char *const VERDICTS[] = {
    [MATCH_POOR] = "a poor match",
    [MATCH_ROUGH] = "a rough match",
    [MATCH_CLOSE] = "a close match",
    [MATCH_EXACT] = "an exact match",
};

AnswerText answer_describe(const Answer *answer)
{
    AnswerText description;
    snprintf(description.text, sizeof description.text, "%d maps, %s (%.0f%%)",
             answer->system.count, VERDICTS[answer->match.grade], 100 * answer->match.share);
    return description;
}
