#include "formats/read/table/assignments.h"

#include "formats/read/table/pairs.h"

typedef struct {
    Path target;
    const Token *value; /* where the formula starts */
    char operation;     /* the '+' of +=, or 0 in a plain assignment */
} Assignment;

/* x, y = 0.5 * x, 0.5 * y */
static const Token *read_double_assignment(Block *block, const Path *first)
{
    Path second;
    if (!token_is(first->end, ",") || !path_read(first->end + 1, &second))
        return NULL;
    const Token *sign = second.end->kind == TOKEN_CLOSE ? second.end + 1 : second.end;
    if (!token_is(sign, "= := <-"))
        return NULL;
    const bool x_first = block_axis(block, first) == AXIS_X && block_axis(block, &second) == AXIS_Y;
    const bool y_first = first->axis == AXIS_Y && second.axis == AXIS_X;
    if (!x_first && !y_first)
        return NULL;

    if (block->outcomes[AXIS_X].is_set || block->outcomes[AXIS_Y].is_set)
        block_end(block);
    Linear pair[2];
    const Token *end = pair_read(block, token_past_breaks(sign + 1, 1), pair);
    if (!end)
        return second.end + 1;
    block_bind(block, first, pair[0], end);
    block_bind(block, &second, pair[1], end);
    return end;
}

/* (setq x ...) or (set! x ...) */
static bool recognise_lisp(Assignment *assignment)
{
    const Token *before = assignment->target.first - 1;
    assignment->value = assignment->target.end;
    return token_is(before, "setq setf") || (token_is(before, "!") && token_is(before - 1, "set"));
}

/* xs.append(...), which sets xs[-1] */
static bool recognise_append(Assignment *assignment)
{
    Path *target = &assignment->target;
    const Token *method = target->last_name;
    if (method == target->first || !token_is(method, "append push push_back add") ||
        method[1].kind != TOKEN_OPEN)
        return false;
    target->stem_end = method - 1;
    target->ending = ENDING_LAST_ELEMENT;
    target->last_name = method - 2;
    target->index = -1;
    assignment->value = method + 2;
    return true;
}

/* x = ..., x += ..., xn+1 = ..., x: f64 = ..., or the x of {x: ..., y: ...} */
static bool recognise_sign(Assignment *assignment)
{
    Path *target = &assignment->target;
    const Token *sign = target->end;
    if (token_is(sign, "+") && sign[1].value == 1 && token_is(sign + 2, "=")) {
        target->ending = ENDING_NEXT;
        sign += 2;
    } else if (token_is(sign, ":") && sign[1].kind == TOKEN_NAME && token_is(sign + 2, "=")) {
        sign += 2;
    }
    if (token_is(sign, ": =>")) {
        const bool is_bare_coordinate = target->end == target->first + 1 && target->axis != NO_AXIS;
        if (!is_bare_coordinate || !token_is(token_past_breaks(target->first - 1, -1), "{ ( [ ,"))
            return false;
        target->ending = ENDING_KEY;
    } else if (token_is(sign, "+= -= *= /=")) {
        assignment->operation = *sign->text;
    } else if (!token_is(sign, "= := <-")) {
        return false;
    }
    assignment->value = token_past_breaks(sign + 1, 1);
    return true;
}

/* x = newx */
static bool is_mere_copy(const Assignment *assignment)
{
    Path source;
    return path_read(assignment->value, &source) && formula_ends(source.end);
}

/* x *= 0.5. Replaces the operand in `value` by the result, or returns false if there is none. */
static bool apply_operation(const Block *block, const Assignment *assignment, Linear *value)
{
    const Linear operand = *value;
    const bool scales = assignment->operation == '*' || assignment->operation == '/';
    if (scales && (!linear_is_constant(operand) || operand.one == 0))
        return false;
    return block_value_of(block, &assignment->target, value) &&
           linear_combine(value, assignment->operation, operand);
}

static const Token *carry_out(Block *block, const Assignment *assignment)
{
    const Axis axis = block_axis(block, &assignment->target);
    const bool computes_coordinate = axis != NO_AXIS && !is_mere_copy(assignment);
    if (computes_coordinate && !assignment->operation && block->outcomes[axis].is_set)
        block_end(block); /* a second formula for the same coordinate begins the next map */

    Formula formula;
    if (!block_read(block, assignment->value, false, &formula)) {
        if (axis != NO_AXIS)
            block_note_near_miss(block, assignment->value, &formula);
        return NULL;
    }
    const bool list_goes_on =
        token_is(formula.end, ",") && formula.end->depth == assignment->target.first->depth;
    if (list_goes_on && axis == NO_AXIS) /* `p = 0.5 * x, 0.5 * y` is read as a pair */
        return NULL;

    block->skewed |= formula.uses_new_value && computes_coordinate;
    if (!assignment->operation || apply_operation(block, assignment, &formula.value))
        block_bind(block, &assignment->target, formula.value, formula.end);
    return formula.end;
}

const Token *assignment_read(Block *block, const Token *start)
{
    Assignment assignment = {0};
    if (token_is(start - 1, ".") || !path_read(start, &assignment.target))
        return NULL;
    const Token *end = read_double_assignment(block, &assignment.target);
    if (end)
        return end;
    if (token_is(start - 1, "if elseif")) /* in BASIC and Pascal, `if x = 1` only compares */
        return NULL;
    const bool assigns =
        recognise_lisp(&assignment) || recognise_append(&assignment) || recognise_sign(&assignment);
    return assigns ? carry_out(block, &assignment) : NULL;
}
