/* A name is cut into words at digits, underscores and capitals, so that lastX_2 has the words last
 * and X. A word suggests an axis if it starts or ends with x or y. */
#include "formats/read/table/axis.h"

#include <ctype.h>

/* A longer word, such as "frequency", is taken for ordinary English. */
enum { LONGEST_AXIS_WORD = 8 };

static const char ORDINARY_WORDS[] =
    "xy yx max idx index matrix vertex complex box ctx array by my "
    "any key entry gray grey copy apply xor yield numpy display "
    "delay";
static const char USUAL_WORDS[] = "new old next prev previous last cur curr current tmp temp pos "
                                  "point pt coord val in out";
static const char MEASURE_WORDS[] = "width height size scale offset off shift min max range margin "
                                    "center centre origin zoom";

static bool is_axis_letter(char c)
{
    return c == 'x' || c == 'X' || c == 'y' || c == 'Y';
}

/* The word of the name that starts at that offset. Anything but a letter is a word by itself. */
static Token word_at(const Token *name, int start)
{
    const unsigned char *text = (const unsigned char *)name->text;
    int end = start + 1;
    while (end < name->length && isalpha(text[start]) && isalpha(text[end])) {
        if (isupper(text[end]) && islower(text[end - 1]))
            break;
        end++;
    }
    return (Token){.text = name->text + start, .length = end - start, .kind = TOKEN_NAME};
}

static const char *letter_in_word(const Token *word)
{
    const char *letter = is_axis_letter(*word->text) ? word->text : word->text + word->length - 1;
    if (!is_axis_letter(*letter) || word->length > LONGEST_AXIS_WORD)
        return NULL;
    return word->length > 1 && token_is(word, ORDINARY_WORDS) ? NULL : letter;
}

const char *axis_letter(const Token *name)
{
    const char *last = NULL;
    int start = 0;
    while (start < name->length) {
        const Token word = word_at(name, start);
        const char *letter = letter_in_word(&word);
        if (letter)
            last = letter;
        start += word.length;
    }
    return last;
}

Axis axis_of(const Token *name)
{
    const char *letter = axis_letter(name);
    if (!letter)
        return NO_AXIS;
    return tolower((unsigned char)*letter) == 'x' ? AXIS_X : AXIS_Y;
}

AxisName axis_judge_name(const Token *name)
{
    const char *letter = axis_letter(name);
    AxisName verdict = AXIS_NAME_USUAL;
    int start = 0;
    while (start < name->length) {
        Token word = word_at(name, start);
        start += word.length;
        if (letter == word.text) { /* leave out the x of xnew */
            word.text++;
            word.length--;
        } else if (letter == word.text + word.length - 1) { /* or of newx */
            word.length--;
        }
        if (token_is(&word, MEASURE_WORDS))
            return AXIS_NAME_MEASURE;
        if (word.length > 1 && !token_is(&word, USUAL_WORDS))
            verdict = AXIS_NAME_UNUSUAL;
    }
    return verdict;
}
