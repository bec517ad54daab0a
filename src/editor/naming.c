#include "editor/naming.h"

#include <string.h>

#include "formats/state.h"
#include "system/presets.h"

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

bool naming_is_stale(const Editor *editor)
{
    const System *system = &editor->document.system;
    const bool has_file = editor->document.source.path[0] != '\0';
    return !has_file && has_preset_name_and_note(&system->head) && !preset_matches(system);
}
