#include "ui/clipboard.h"

#include <errno.h>
#include <string.h>

#include "base/shell.h"
#include "formats/write/ifs.h"
#include "formats/write/report.h"
#include "system/presets.h"

enum { LONGEST_COMMAND = 48000 }; /* terminals drop longer ones, some of them onto the screen */

/* Numbers that exist nowhere else go in the command itself, without their words or the view. */
static void put_numbers(Buffer *out, const Document *document)
{
    Document *bare = malloc(sizeof *bare);
    if (bare) {
        document_init(bare);
        system_copy(&bare->system, &document->system);
        bare->system.head.note[0] = '\0';
        for (int i = 0; i < bare->system.count; i++)
            bare->system.maps[i].role[0] = '\0';
    }
    char *text = bare ? ifs_text(bare, EXTRAS_NONE) : NULL;
    buffer_put(out, "printf '%s\\n'");
    for (const char *line = text; line && *line; line += strcspn(line, "\n") + 1) {
        line += strspn(line, " ");
        buffer_put(out, " ");
        shell_quote(out, line, strcspn(line, "\n"));
    }
    buffer_put(out, " | frond - ");
    out->failure = text ? out->failure : ENOMEM;
    free(text);
    free(bare);
}

static bool is_plain(const char *path)
{
    while (*path)
        if (!text_is_printable(text_next(&path)))
            return false;
    return true;
}

static void put_command(Buffer *out, const Editor *editor)
{
    const Document *document = &editor->document;
    const Source *source = &document->source;
    const char *name = document->system.head.name;
    const bool saved = !editor_is_unsaved(editor);
    if (saved && source->path[0] && source->twin == 0 && is_plain(source->path)) {
        buffer_put(out, "frond ");
        shell_quote(out, source->path, strlen(source->path));
        buffer_put(out, " --entry=");
        shell_quote(out, name, strlen(name));
        buffer_put(out, " ");
    } else if (preset_matches(&document->system)) {
        buffer_print(out, "frond %s ", name);
    } else {
        put_numbers(out, document);
    }
    report_place(out, document);
}

void clipboard_copy_place(Editor *editor, Device *device)
{
    Buffer command = {0};
    editor_catch_up(editor, &(Watch){0});
    put_command(&command, editor);
    if (command.failure) {
        message_refuse(&editor->message, "out of memory");
    } else if (command.size > LONGEST_COMMAND) {
        message_refuse(&editor->message,
                       "too many numbers to copy; s saves them, and then y names the file");
    } else if (!device->ansi) {
        message_refuse(&editor->message, "this terminal has no clipboard; i shows the place");
    } else {
        buffer_put(&device->out, "\033]52;c;");
        buffer_base64(&device->out, command.bytes, command.size);
        device_put(device, "\033\\");
        message_say(&editor->message, "copied, if the terminal allows it; i shows the place");
    }
    buffer_free(&command);
}
