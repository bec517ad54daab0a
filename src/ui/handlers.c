#include "ui/handlers.h"

#include "base/util.h"
#include "editor/arrange.h"
#include "editor/naming.h"
#include "formats/write/report.h"
#include "term/keys.h"
#include "ui/command.h"
#include "ui/modes/cell.h"
#include "ui/modes/page.h"
#include "ui/modes/prompt.h"
#include "ui/modes/question.h"

#define PAN_STEP 0.125 /* as a fraction of the picture's height */

/* The unit vector in which an arrow key points, with y upwards. */
static Spot direction_of(int arrow)
{
    return (Spot){key_across(arrow), -key_down(arrow)};
}

void handle_move_cursor(Editor *editor, int key)
{
    int rows = key_down(key);
    if (key == K_HOME)
        rows = -MAX_MAPS;
    else if (key == K_END)
        rows = MAX_MAPS;
    table_move(&editor->table, &editor->document.system, rows, key_across(key));
}

void handle_type_value(Ui *ui, int key)
{
    const Table *table = &ui->editor.table;
    const System *system = &ui->editor.document.system;
    if (key != K_ENTER) {
        const char first_character[] = {(char)key, '\0'};
        cell_enter(ui, first_character, CELL_TYPED);
    } else if (table->on_label) {
        cell_enter(ui, system->maps[table->row].label, CELL_SUGGESTED);
    } else {
        const double value = table_value(table, system, table->row, table->column);
        cell_enter(ui, number_text(value).text, CELL_PRESENT);
    }
}

static bool take_note(Ui *ui, const char *text)
{
    naming_set_note(&ui->editor, text);
    return true;
}

static bool take_title(Ui *ui, const char *text)
{
    naming_set_name(&ui->editor, text);
    prompt_enter(ui, "Note:", ui->editor.document.system.head.note, PROMPT_OPTIONAL, take_note);
    return true;
}

void handle_title(Ui *ui)
{
    prompt_enter(ui, "Title:", ui->editor.document.system.head.name, PROMPT_OPTIONAL, take_title);
}

/* The step is a whole number of cells, so that the picture slides rather than shimmers. A cell is
 * about twice as high as it is wide, so a step sideways is twice as many cells. */
void handle_pan(Ui *ui, int arrow)
{
    const int picture_rows = ui->layout.picture.height;
    const double step_rows = greater(round(picture_rows * PAN_STEP), 1);
    const double step_columns = 2 * step_rows;
    const Spot direction = direction_of(arrow);
    const Spot centre = {direction.x * step_columns * ui->style.cell_aspect / picture_rows,
                         direction.y * step_rows / picture_rows};
    camera_move(&ui->editor.camera, centre, 1);
}

void handle_turn_view(Editor *editor, int arrow)
{
    camera_turn(&editor->camera, direction_of(arrow));
}

void handle_zoom_on_middle(Camera *camera)
{
    camera_move(camera, (Spot){0, 0}, ZOOM_STEP);
}

void handle_dive(Editor *editor)
{
    if (editor->scene)
        motion_dive(&editor->motion, seconds_now());
}

void handle_move_map(Editor *editor, int arrow)
{
    arrange_move(editor, direction_of(arrow));
}

void handle_stretch_map(Editor *editor, int arrow)
{
    arrange_stretch(editor, direction_of(arrow));
}

void handle_select_map(Editor *editor, int digit)
{
    const int number = digit == '0' ? 10 : digit - '0';
    editor->table.row = clamp_int(number - 1, 0, editor->document.system.count - 1);
}

void handle_show(Editor *editor, int show)
{
    if (show == SHOW_WHOLE || editor_can_grow(editor))
        motion_show(&editor->motion, (Show)show, seconds_now());
}

void handle_pause(Editor *editor)
{
    motion_pause(&editor->motion, editor->scene);
}

void handle_step(Editor *editor, int direction)
{
    motion_step(&editor->motion, editor->scene, direction);
}

/* Reads a whole number from `low` to `high`. Its digits may be grouped, as in "50,000". */
static bool parse_count(const char *text, int low, int high, double *count)
{
    char digits[32] = "";
    size_t used = 0;
    for (const char *at = text; *at && used + 1 < sizeof digits; at++)
        if (*at != ',' && *at != ' ')
            digits[used++] = *at;
    return number_parse_whole(digits, low, high, count);
}

static bool take_count(Ui *ui, const char *text)
{
    Editor *editor = &ui->editor;
    double count;
    if (editor->motion.show == SHOW_GROWTH) {
        if (!parse_count(text, 1, MAX_GROWTH, &count))
            return message_refuse(&editor->message, "give a count from 1 to 5,000,000");
    } else if (!parse_count(text, 0, MAX_STAGE, &count)) {
        return message_refuse(&editor->message, "give a stage from 0 to 99");
    }
    motion_stop_at(&editor->motion, (int)count);
    return true;
}

void handle_stop_at_count(Ui *ui)
{
    if (ui->editor.motion.show == SHOW_GROWTH)
        prompt_enter(ui, "Stop at how many points?", "50000", PROMPT_WORDS, take_count);
    else
        prompt_enter(ui, "Which stage?", "", PROMPT_WORDS, take_count);
}

void handle_facts(Ui *ui)
{
    Editor *editor = &ui->editor;
    editor_catch_up(editor, &(Cancellation){0});
    Buffer out = {0};
    buffer_print(&out, "%cThe options for this picture%c\n", PAGE_ACCENT, PAGE_ACCENT);
    command_write_options(&out, ui);
    buffer_print(&out, "\n\n%c", PAGE_ACCENT); /* accents the report's first line */
    report_write(&out, &editor->document, editor->scene, &editor->fault);
    page_enter(ui, buffer_take(&out));
}

void handle_loop_task(Ui *ui, int task)
{
    ui->loop_task = (LoopTask)task;
}

static void quit_now(Ui *ui, UNUSED const void *data)
{
    ui->loop_task = TASK_QUIT;
}

void handle_quit(Ui *ui)
{
    if (editor_is_unsaved(&ui->editor))
        question_enter(ui, (PendingAction){.run = quit_now}, "Quit and lose your unsaved edits?");
    else
        quit_now(ui, NULL);
}
