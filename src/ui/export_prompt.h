/* This module is behind the key for "export". It asks for a file name and an optional size, checks
 * both, and hands the work to modes/exporting.h, or to saving.h for an .ifs file. */
#ifndef FROND_EXPORT_PROMPT_H
#define FROND_EXPORT_PROMPT_H

#include "ui/ui.h"

/* Prompts for "FILE" or "FILE WxH". The file's extension chooses the format. */
void export_prompt_enter(Ui *ui);

#endif
