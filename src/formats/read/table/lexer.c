/* Cuts a text into tokens, in one pass. The tokens of comments go into a list of their own:
 *
 *     x = 0.5f * x; // stem      ->   code:     x  =  0.5  *  x  ;  (break)
 *                                     remarks:  stem  (break)
 *
 * Quotes around a name, numbers or a formula make no token, so "0.5" is read just as 0.5 is. A
 * second pass pairs the brackets.
 *
 * The markup has been removed first. That can leave two more line ends besides '\n', which breaks.h
 * explains: ROW_BREAK is '\f' and SOFT_BREAK is '\v'. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/read/table/comments.h"
#include "formats/read/table/markup.h"
#include "formats/read/table/numerals.h"
#include "formats/read/table/quotes.h"
#include "formats/read/table/tokens.h"

enum { MOST_TOKENS = 2000000 }; /* bounds the memory and the time that a text can take */
enum { PADDING = 4 };           /* no rule looks further from a token without checking its kind */
enum { DEEPEST = 64 };          /* brackets that are nested more deeply become plain signs */
enum { LONGEST_NUMBER = 400 };  /* a longer run of digits becomes a TOKEN_STRING */
enum { LONGEST_STRING = 400 };  /* bounds the search for a closing quote */
enum { LONGEST_PRIMED = 2 };    /* x' and x1' have primes, but a longer name has an apostrophe */

/* The string whose contents were last cut into tokens. */
typedef struct {
    const char *end; /* the closing quote, or NULL */
    Quoted contents;
    bool decimal_commas;
} OpenString;

typedef struct {
    Lexed *lexed;
    const char *at;
    int line;
    int depth;              /* of the brackets that are open outside comments */
    const char *remark_end; /* the end of the comment that is being read, or NULL */
    CommentContext context;
    OpenString string;
    bool decimal_commas; /* in this line */
    char carried_gap;    /* what stood before a quote that made no token */
    bool no_memory;
} Lexer;

static const char DIGITS[] = "0123456789";

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

static bool is_letter(char c)
{
    return isalpha((unsigned char)c) || c == '_' || (unsigned char)c >= 0x80;
}

static size_t name_length(const char *at)
{
    size_t length = 0;
    while (is_letter(at[length]) || (length > 0 && isdigit((unsigned char)at[length])))
        length++;
    return length;
}

static bool is_spelt(const char *at, size_t length, const char *list)
{
    return token_is(&(Token){.text = at, .length = (int)length, .kind = TOKEN_NAME}, list);
}

static bool is_in_string(const Lexer *lexer)
{
    return lexer->string.end && lexer->at <= lexer->string.end;
}

/* The type that follows a number, as in 0.5f, 1.6d0, 1.0_dp and 0.5f32. */
static size_t suffix_length(const char *at)
{
    const size_t length = name_length(at);
    return is_spelt(at, length, "f d l d0 f0 f32 f64 _f32 _f64 _dp _wp _sp _8") ? length : 0;
}

/* Whether a number of this length is alone in its cell, as in `; -1,300.5 ;`. */
static bool fills_cell(const Lexer *lexer, size_t length)
{
    const char *start = lexer->at;
    while (start > lexer->lexed->text && is_one_of(start[-1], " -+"))
        start--;
    const char *end = lexer->at + length;
    end += strspn(end, " ");
    const bool starts_line = start == lexer->lexed->text || is_one_of(start[-1], "\n\f");
    if (starts_line)
        return is_one_of(*end, "\t;|");
    return is_one_of(start[-1], "\t;|\"") && is_one_of(*end, "\t;|\"\n\f");
}

/* 1.300,5 or 1,300.5. Either could also be two numbers, so the line must rule that out. Returns the
 * length, or 0. */
static size_t grouped_length(const Lexer *lexer, bool decimal_commas)
{
    if (lexer->depth > 0)
        return 0;
    const size_t with_points = numerals_grouped_length(lexer->at, '.');
    if (with_points > 0 && decimal_commas)
        return with_points;
    const size_t length = with_points > 0 ? with_points : numerals_grouped_length(lexer->at, ',');
    return length > 0 && fills_cell(lexer, length) ? length : 0;
}

/* 0.5, 5e-1, or 0,5 if there are decimal commas. */
static size_t plain_length(const char *at, bool decimal_commas)
{
    const size_t length = number_span(at);
    if (at[length - 1] == '.' && at[length] == '.') /* the range 1..85 */
        return length - 1;
    const bool has_comma = at[length] == ',' && isdigit((unsigned char)at[length + 1]);
    if (decimal_commas && has_comma && length == strspn(at, DIGITS))
        return length + 1 + number_span(at + length + 1);
    return length;
}

/* 85% or 85 %. Within brackets, a '%' that stands apart is a remainder. */
static size_t percent_length(const Lexer *lexer, const char *after)
{
    if (after[0] == '%')
        return 1;
    const bool in_prose = lexer->depth == 0 || lexer->remark_end;
    return after[0] == ' ' && after[1] == '%' && in_prose ? 2 : 0;
}

/* Sets the token's kind, value and mark from its first `length` bytes. The last '.' or ',' is the
 * decimal mark, and any earlier one groups thousands. */
static void convert_number(Token *token, size_t length, bool is_percentage)
{
    token->kind = TOKEN_STRING;
    if (length > LONGEST_NUMBER)
        return;
    for (size_t i = 0; i < length; i++)
        if (is_one_of(token->text[i], ".,"))
            token->mark = token->text[i];
    char plain[LONGEST_NUMBER + sizeof "%"];
    size_t used = 0;
    for (size_t i = 0; i < length; i++) {
        if (token->text[i] == token->mark)
            plain[used++] = '.';
        else if (!is_one_of(token->text[i], ".,"))
            plain[used++] = token->text[i];
    }
    snprintf(plain + used, sizeof plain - used, "%s", is_percentage ? "%" : "");
    if (number_parse(plain, &token->value))
        token->kind = TOKEN_NUMBER;
}

/* Each read_ function sets the token's kind, and returns how many bytes it has read. */
static size_t read_number(const Lexer *lexer, Token *token)
{
    const bool commas = is_in_string(lexer) ? lexer->string.decimal_commas : lexer->decimal_commas;
    size_t length = grouped_length(lexer, commas);
    if (length == 0)
        length = plain_length(lexer->at, commas);
    const size_t percent = percent_length(lexer, lexer->at + length);
    convert_number(token, length, percent > 0);
    return length + (percent > 0 ? percent : suffix_length(lexer->at + length));
}

/* The quote that closes a string which opens here, or NULL if no string does. */
static const char *find_closing_quote(const Lexer *lexer)
{
    const char *open = lexer->at;
    if (!is_one_of(*open, "\"'") || lexer->remark_end || is_in_string(lexer))
        return NULL;
    const bool follows_value = open > lexer->lexed->text &&
                               (isalnum((unsigned char)open[-1]) || is_one_of(open[-1], ")]"));
    if (*open == '\'' && follows_value) /* an apostrophe, or MATLAB's transpose */
        return NULL;
    const char *close = open + 1;
    while (close <= open + LONGEST_STRING && *close != *open && !strchr("\n\f\v", *close))
        close++;
    return *close == *open ? close : NULL;
}

/* "0,85" is one number, but "1, 2" and "0.5,0.25" are two. */
static bool is_one_decimal(const char *inside, const char *close)
{
    const char *comma = memchr(inside, ',', (size_t)(close - inside));
    return comma && comma + 1 + strspn(comma + 1, "0123456789%") == close;
}

/* Begins a string whose contents are to be cut into tokens. The quotes around a formula in an array
 * or around a pair, such as "0, 0.16*y", are turned into brackets. That keeps the formula's numbers
 * apart from any weight beside it. */
static size_t open_string(Lexer *lexer, const char *close, Quoted contents, Token *token)
{
    const char *inside = lexer->at + 1;
    lexer->string =
        (OpenString){.end = close,
                     .contents = contents,
                     .decimal_commas = contents == QUOTED_NUMBERS && is_one_decimal(inside, close)};
    const bool needs_brackets = lexer->depth > 0 || memchr(inside, ',', (size_t)(close - inside));
    if (contents == QUOTED_FORMULA && needs_brackets) {
        char *text = lexer->lexed->text;
        text[lexer->at - text] = '(';
        text[close - text] = ')';
        token->kind = TOKEN_OPEN;
        token->length = 1;
    }
    return 1;
}

static size_t read_string(Lexer *lexer, const char *close, Token *token)
{
    const char *inside = lexer->at + 1;
    const size_t length = (size_t)(close - inside);
    const Quoted contents = quotes_classify(inside, length);
    if (contents != QUOTED_PROSE)
        return open_string(lexer, close, contents, token);
    token->text = inside;
    token->length = (int)length;
    token->kind = length > 0 && name_length(inside) == length ? TOKEN_NAME : TOKEN_STRING;
    return length + 2;
}

static size_t read_name(const Lexer *lexer, Token *token)
{
    token->kind = TOKEN_NAME;
    const size_t length = name_length(lexer->at);
    const char *after = lexer->at + length;
    const bool has_prime = *after == '\'' && length <= LONGEST_PRIMED && after != lexer->string.end;
    return has_prime ? length + 1 : length;
}

/* A bracket, or an operator such as +, <=, ..= or .lt. */
static size_t read_sign(const char *at, Token *token)
{
    token->kind = TOKEN_SIGN;
    if (is_one_of(*at, "([{"))
        token->kind = TOKEN_OPEN;
    else if (is_one_of(*at, ")]}"))
        token->kind = TOKEN_CLOSE;

    if (*at == '.' && is_spelt(at, strlen(".lt."), SPELT_COMPARISONS))
        return strlen(".lt.");
    if (*at == '-' && is_spelt(at, strlen("-lt"), SPELT_COMPARISONS) && at[strlen("-lt")] == ' ')
        return strlen("-lt");
    if (is_spelt(at, 3, "=== ==. ==< ... ..= ..<"))
        return 3;
    return is_spelt(at, 2, "<= >= == != <- := -> => ** .. += -= *= /= :: .*") ? 2 : 1;
}

/* Leaves the token's kind as TOKEN_END if the text that it reads makes no token. */
static size_t read_token(Lexer *lexer, Token *token)
{
    const char *at = lexer->at;
    /* A closing quote makes no token, unless open_string has turned it into a bracket. Nor does a
     * '>' that starts a line, as in a prompt or a quoted email. */
    const bool closes_string = at == lexer->string.end && *at != ')';
    const bool is_prompt = *at == '>' && lexer->context.starts_line;
    if (closes_string || is_prompt)
        return 1;
    const char *close = find_closing_quote(lexer);
    if (close)
        return read_string(lexer, close, token);

    size_t length = 1;
    if (*at == '\n' || *at == ROW_BREAK)
        token->kind = TOKEN_BREAK;
    else if (*at != '-' && *at != '+' && number_span(at) > 0)
        length = read_number(lexer, token);
    else if (is_letter(*at))
        length = read_name(lexer, token);
    else
        length = read_sign(at, token);
    token->length = (int)length;

    const bool is_dotted_operator = /* OCaml's *. is read as a plain operator */
        length == 1 && is_one_of(*at, "+-*/") && at[1] == '.' && number_span(at + 1) == 0;
    return is_dotted_operator ? 2 : length;
}

static void add(Lexer *lexer, Tokens *tokens, const Token *token)
{
    Token *items = grow(tokens->items, &tokens->capacity, tokens->count + 1, sizeof(Token));
    if (!items) {
        lexer->no_memory = true;
        return;
    }
    tokens->items = items;
    items[tokens->count++] = *token;
}

static void pad(Lexer *lexer)
{
    const Token padding = {.text = "", .line = lexer->line, .kind = TOKEN_END, .gap = ' '};
    for (int i = 0; i < PADDING; i++) {
        add(lexer, &lexer->lexed->code, &padding);
        add(lexer, &lexer->lexed->remarks, &padding);
    }
}

/* Returns the gap for the next token. The start of a line counts as a space. */
static char skip_blanks(Lexer *lexer)
{
    char gap = lexer->carried_gap;
    if (lexer->context.starts_line)
        gap = ' ';
    for (; is_one_of(*lexer->at, " \t\v"); lexer->at++) {
        if (*lexer->at == '\t')
            gap = '\t';
        else if (gap != '\t')
            gap = ' ';
        if (*lexer->at == SOFT_BREAK)
            lexer->line++;
    }
    return gap;
}

/* Too many tokens in comments are no reason to refuse a text, so the surplus is dropped. */
static void keep_token(Lexer *lexer, const Token *token)
{
    if (lexer->remark_end) {
        if (lexer->lexed->remarks.count < MOST_TOKENS)
            add(lexer, &lexer->lexed->remarks, token);
        return;
    }
    add(lexer, &lexer->lexed->code, token);
    if (token->kind == TOKEN_OPEN)
        lexer->depth++;
    else if (token->kind == TOKEN_CLOSE && lexer->depth > 0)
        lexer->depth--;
}

/* Brings what is known of the line up to date, after a token or after text that made none. */
static void follow_line(Lexer *lexer, const Token *token)
{
    CommentContext *context = &lexer->context;
    if (token->kind != TOKEN_BREAK) {
        context->in_markdown_row |= *token->text == '|' && context->starts_line;
        /* A prompt's '>' is skipped, so the text after it still starts the line. */
        context->starts_line &= *token->text == '>';
        return;
    }
    if (*token->text == '\n')
        lexer->line++;
    context->starts_line = true;
    context->in_markdown_row = false;
    const bool may_be_table = lexer->depth == 0 || *lexer->at == '|';
    lexer->decimal_commas = may_be_table && numerals_have_decimal_commas(lexer->at);
}

/* Reads one token, one comment marker, or one quote that makes no token. */
static void step(Lexer *lexer)
{
    const char gap = skip_blanks(lexer);
    Token token = {.text = lexer->at, .line = lexer->line, .kind = TOKEN_END, .gap = gap};
    if (lexer->remark_end && lexer->at >= lexer->remark_end) {
        add(lexer, &lexer->lexed->remarks,
            &(Token){.text = "\n", .line = lexer->line, .kind = TOKEN_BREAK});
        lexer->remark_end = NULL;
    }
    lexer->context.follows_space = gap != 0;
    lexer->carried_gap = 0;

    size_t length = 0;
    if (!lexer->remark_end && !is_in_string(lexer))
        length = comment_at(lexer->at, &lexer->context, &lexer->remark_end);
    if (length == 0) {
        length = read_token(lexer, &token);
        token.quoted = is_in_string(lexer) && lexer->string.contents == QUOTED_FORMULA;
        if (token.kind == TOKEN_END)
            lexer->carried_gap = gap;
        else
            keep_token(lexer, &token);
    }
    lexer->at += length;
    follow_line(lexer, &token);
}

static bool are_mates(const Token *open, const Token *close)
{
    const char pair[] = {*open->text, *close->text, '\0'};
    return strcmp(pair, "()") == 0 || strcmp(pair, "[]") == 0 || strcmp(pair, "{}") == 0;
}

/* In `( [ )` the round brackets are paired, and the square one is left without a mate. */
static void pair_brackets(const Tokens *tokens)
{
    Token *stack[DEEPEST];
    int open = 0;
    for (Token *token = tokens->first; token < tokens->end; token++) {
        if (token->kind == TOKEN_OPEN && open < DEEPEST)
            stack[open++] = token;
        if (token->kind != TOKEN_CLOSE)
            continue;
        int level = open - 1;
        while (level >= 0 && !are_mates(stack[level], token))
            level--;
        if (level >= 0) {
            stack[level]->mate = (int)(token - stack[level]);
            token->mate = -stack[level]->mate;
            open = level;
        }
    }
}

static void set_depths(const Tokens *tokens)
{
    int depth = 0;
    for (Token *token = tokens->first; token < tokens->end; token++) {
        if ((token->kind == TOKEN_OPEN || token->kind == TOKEN_CLOSE) && token->mate == 0)
            token->kind = TOKEN_SIGN;
        if (token->kind == TOKEN_CLOSE)
            depth--;
        token->depth = depth;
        if (token->kind == TOKEN_OPEN)
            depth++;
    }
}

static void finish(Tokens *tokens)
{
    tokens->first = tokens->items + PADDING;
    tokens->end = tokens->items + tokens->count - PADDING;
    pair_brackets(tokens);
    set_depths(tokens);
}

bool tokens_make(Lexed *lexed, const char *text, Error *error)
{
    *lexed = (Lexed){.text = markup_remove(text)};
    if (!lexed->text)
        return error_no_memory(error);
    Lexer lexer = {.lexed = lexed,
                   .at = lexed->text,
                   .context.starts_line = true,
                   .decimal_commas = numerals_have_decimal_commas(lexed->text)};
    pad(&lexer);
    lexer.line = 1;
    while (*lexer.at && !lexer.no_memory) {
        if (lexed->code.count > MOST_TOKENS)
            return error_at(error, lexer.line,
                            "a text may hold at most 2,000,000 words and signs; cut out the part "
                            "with the maps");
        step(&lexer);
    }
    pad(&lexer);
    if (lexer.no_memory)
        return error_no_memory(error);
    finish(&lexed->code);
    finish(&lexed->remarks);
    return true;
}

void tokens_free(Lexed *lexed)
{
    free(lexed->text);
    free(lexed->code.items);
    free(lexed->remarks.items);
}
