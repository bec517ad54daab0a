#include "cli/commands.h"

#include <errno.h>

#include "formats/write/report.h"

int command_info(const Options *options, const Loaded *loaded)
{
    Error fault;
    Scene *scene = scene_new(&loaded->document.system, options->seed, &fault);
    Buffer out = {.failure = !scene && fault.no_memory ? ENOMEM : 0};
    report_write(&out, &loaded->document, scene, &fault);
    scene_free(scene);
    return command_print(&out);
}
