#pragma once

#include "core/tasks/sketch/sketch_task.h"

namespace lw {

/// A distance within a link of a planar mechanism. A link's first two points are its base, and each other
/// point has a span from both.
struct LinkSpan {
    std::string link;
    std::string name; ///< "A–B"
    Vec2 from;
    Vec2 to;
};

struct NamedPoint {
    std::string name;
    Vec2 at;
};

void add_spans(const std::string& link, const std::vector<NamedPoint>& points, std::vector<LinkSpan>& spans);

std::vector<LinkSpan> link_spans(const SketchTask& task);

/// The sketch with one span changed and all others kept, assembled as near as can be to its posture. Nothing
/// if it then cannot be assembled.
std::optional<SketchTask> resized(const SketchTask& task, std::size_t span, double length);

} // namespace lw
