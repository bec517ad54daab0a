#include "cli/commands.h"

#include <errno.h>
#include <stdlib.h>

#include "cli/finding.h"
#include "formats/write/report.h"

/* A system with no picture still gets a report, which says why it has none. Only a lack of memory
 * makes a missing scene into a failure. */
int command_info(const Options *options, Loaded *loaded)
{
    const int status = finding_run(options, loaded);
    if (status != EXIT_SUCCESS)
        return status;

    Error fault;
    Scene *scene = scene_new(&loaded->document.system, options->seed, &fault);
    Buffer out = {0};
    if (!scene && fault.no_memory)
        out.failure = ENOMEM;
    report_write(&out, &loaded->document, scene, &fault);
    scene_free(scene);
    return command_print(&out);
}
