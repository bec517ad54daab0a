#include "ui/clipboard.h"

#include "ui/command.h"

/* In bytes. Terminals drop a longer text, and some of them print it on the screen. */
enum { LONGEST_COMMAND = 48000 };

/* OSC 52 is "ESC ] 52 ; c ; TEXT ESC \", where c means the clipboard and TEXT is in base 64. */
static void send_to_clipboard(Device *device, const Buffer *text)
{
    buffer_put(&device->out, "\033]52;c;");
    buffer_base64(&device->out, text->bytes, text->size);
    device_put(device, "\033\\");
}

void clipboard_copy_place(Ui *ui, Device *device)
{
    Editor *editor = &ui->editor;
    editor_catch_up(editor, &(Cancellation){0});
    Buffer command = {0};
    command_write(&command, ui);
    if (command.failure) {
        message_refuse(&editor->message, "out of memory");
    } else if (command.size > LONGEST_COMMAND) {
        message_refuse(&editor->message, "there are too many numbers to copy; save them with s, "
                                         "and y will copy the file's name");
    } else if (!device->ansi) {
        message_refuse(&editor->message,
                       "this terminal has no clipboard; i shows the options for this picture");
    } else {
        send_to_clipboard(device, &command);
        message_say(&editor->message, "copied a command, if the terminal allows copying");
    }
    buffer_free(&command);
}
