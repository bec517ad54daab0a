/* This module is behind the key for "export". It asks for a file name, with an optional size and
 * background, checks them, and hands the work to modes/exporting.h, or to saving.h for an .ifs
 * file. */
#ifndef FROND_EXPORT_PROMPT_H
#define FROND_EXPORT_PROMPT_H

#include "ui/ui.h"

/* Prompts for "FILE", which "WxH" and a background may follow. The file's extension chooses the
 * format. The background becomes the document's, so it holds for later exports too. */
void export_prompt_enter(Ui *ui);

#endif
