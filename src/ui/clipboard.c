#include "ui/clipboard.h"

#include "ui/command.h"

enum { LONGEST_COMMAND = 48000 }; /* terminals drop longer ones, some of them onto the screen */

void clipboard_copy_place(Ui *ui, Device *device)
{
    Editor *editor = &ui->editor;
    Buffer command = {0};
    editor_catch_up(editor, &(Cancellation){0});
    command_write(&command, ui);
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
