#pragma once

#include "ui/workspaces/mechanism/sketcher.h"

namespace lw {

/// The tools that draw a planar sketch. `sketcher` must outlive them.
std::vector<Tool> sketch_tools(const Sketcher& sketcher);

/// These place one thing, and are then put down.
Tool hand_tool(const Sketcher& sketcher);
Tool pad_tool(const Sketcher& sketcher);

} // namespace lw
