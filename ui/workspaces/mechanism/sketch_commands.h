#pragma once

#include "ui/document/playback.h"

class QMenu;

namespace lw {

/// Moves the sketch's joints to fit the task that it is measured on, as one undo step.
void fit_sketch_to_task(Document& document, QWidget& window);

/// Adds the command that lets a sketch go from the posture at the playhead, or takes hold of it again.
void add_release_command(QMenu& menu, Document& document, Playback& playback);

/// Adds the commands that carry a linkage on as a sketch: as it is, with a driver, or with a dwell.
void add_sketch_commands(QMenu& menu, Document& document, Playback& playback, QWidget& window);

/// Makes it the design's open task, as one undo step. False if the designer would rather keep another sketch
/// that the design has.
bool take_sketch(Document& document, QWidget& window, const QString& step, const SketchTask& sketch);

} // namespace lw
