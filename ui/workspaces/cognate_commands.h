#pragma once

#include "ui/document/document.h"

class QMenu;

namespace lw {

/// Puts a cognate in the place of the chosen four-bar.
void add_cognate_commands(QMenu& menu, Document& document);

/// Placed on the x axis. Nothing unless it has four pins and a ground link.
std::optional<FourBarTask> analysis_of(const FourBar& dyads);

} // namespace lw
