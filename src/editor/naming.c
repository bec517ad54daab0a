#include "editor/naming.h"

#include <string.h>

#include "base/util.h"
#include "formats/state.h"
#include "system/presets.h"

/* Two maps differ in kind beyond this distance between their numbers. Any two of the fern's maps
 * are further apart than this, and curling its tip moves a map a tenth as far. */
#define ANOTHER_MAP_DISTANCE 0.5

static bool has_preset_name_and_note(const Heading *head)
{
    const int preset = preset_find(head->name);
    return preset >= 0 && strcmp(head->note, preset_note(preset)) == 0;
}

bool naming_rename(Heading *head, const char *text)
{
    char name[NAME_SIZE];
    text_name(name, sizeof name, text, strlen(text));
    if (!name[0] || strcmp(name, head->name) == 0)
        return false;
    if (has_preset_name_and_note(head))
        memset(head->note, 0, sizeof head->note);
    snprintf(head->name, sizeof head->name, "%s", name);
    return true;
}

void naming_set_name(Editor *editor, const char *text)
{
    if (naming_rename(&editor->document.system.head, text))
        editor_changed(editor);
}

void naming_set_note(Editor *editor, const char *text)
{
    Heading *head = &editor->document.system.head;
    /* Skip any leading "frond:", which in a saved file would make the note look like a setting. */
    while (state_marker(text))
        text = state_marker(text);
    text_clean(head->note, sizeof head->note, text, strlen(text));
    editor_changed(editor);
}

void naming_set_label(Editor *editor, const char *text)
{
    Map *map = &editor->document.system.maps[editor->table.row];
    text_clean(map->label, sizeof map->label, text, strlen(text));
    editor_changed(editor);
}

static double largest_shift(const System *system)
{
    double largest = 0;
    for (int i = 0; i < system->count; i++)
        for (int axis = 0; axis < system->head.dims; axis++)
            largest = greater(largest, fabs(system->maps[i].f.t[axis]));
    return largest;
}

/* Changing one number, however much, is taken for an experiment with the same map. Shifts are
 * measured against `unit`, so that they compare with the matrix's entries. */
static bool is_another_map(const Affine *now, const Affine *before, double unit)
{
    int changed = 0;
    double squares = 0;
    for (int r = 0; r < 3; r++) {
        const double differences[] = {
            now->m[r][0] - before->m[r][0], now->m[r][1] - before->m[r][1],
            now->m[r][2] - before->m[r][2], (now->t[r] - before->t[r]) / unit};
        for (int i = 0; i < COUNT(differences); i++) {
            if (differences[i] != 0)
                changed++;
            squares += differences[i] * differences[i];
        }
    }
    return changed > 1 && sqrt(squares) > ANOTHER_MAP_DISTANCE;
}

/* Whether `map` has one of the preset's labels, although it is no longer like any map of that
 * label. */
static bool has_untrue_label(const Map *map, const System *preset)
{
    const double shift = largest_shift(preset);
    bool is_presets_label = false;
    for (int i = 0; i < preset->count; i++) {
        if (strcmp(preset->maps[i].label, map->label) != 0)
            continue;
        is_presets_label = true;
        if (!is_another_map(&map->f, &preset->maps[i].f, shift > 0 ? shift : 1))
            return false;
    }
    return is_presets_label;
}

static bool has_labels(const System *system)
{
    for (int i = 0; i < system->count; i++)
        if (system->maps[i].label[0])
            return true;
    return false;
}

void naming_drop_untrue_label(Editor *editor)
{
    System *system = &editor->document.system;
    const System *opened = editor_as_opened(editor);
    if (system->count == 0 || !preset_matches(opened))
        return;
    Map *map = &system->maps[editor->table.row];
    if (has_untrue_label(map, opened))
        memset(map->label, 0, sizeof map->label);
}

void naming_drop_untrue_title(Editor *editor)
{
    System *system = &editor->document.system;
    const bool has_file = editor->document.source.path[0] != '\0';
    if (has_file || system->count == 0 || has_labels(system))
        return;
    if (has_preset_name_and_note(&system->head) && !preset_matches(system))
        naming_rename(&system->head, UNTITLED);
}

bool naming_is_stale(const Editor *editor)
{
    const System *system = &editor->document.system;
    if (editor->document.source.path[0])
        return false;
    return strcmp(system->head.name, UNTITLED) == 0 ||
           (has_preset_name_and_note(&system->head) && !preset_matches(system));
}
