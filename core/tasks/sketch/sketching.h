#pragma once

#include "core/tasks/sketch/sketch_task.h"

/// Edits of a planar sketch. A point within `reach` of a joint, a free end or a link means that thing.
namespace lw {

/// A place on a link.
struct Spot {
    std::string link;
    Vec2 point;
};

/// Every joint and tracer that is fixed in a link. A slider's point is fixed in its block, not in its guide.
Polyline points_of(const SketchTask& task, std::string_view link);

/// The nearest joint or tracer, or else a place on a link's body.
std::optional<Spot> spot_near(const SketchTask& task, Vec2 at, double reach, std::string_view except = {});

/// The moving link that comes nearest, however far that is.
std::optional<std::string> nearest_link(const SketchTask& task, Vec2 at);

/// "link 3" or the like, which no link has yet.
std::string unused_name(const SketchTask& task, std::string_view stem);

/// Each end is pinned to what lies there, or left free.
void add_link(SketchTask& task, Vec2 from, Vec2 to, double reach);

/// Pins two links that overlap here. False if there are no two.
bool add_pin(SketchTask& task, Vec2 at, double reach);

/// Pins what lies here to the ground, or leaves a pivot for a link to come. The first one becomes the driver.
void add_ground_pivot(SketchTask& task, Vec2 at, double reach);

/// A block pinned to what lies here. It slides along another link that passes here, or else on the ground.
void add_slider(SketchTask& task, Vec2 at, Vec2 along, double reach);

/// Moves all that lies exactly at `from`. A free end is pinned to a joint or tracer that it lands on.
void move_point(SketchTask& task, Vec2 from, Vec2 to, double reach);

/// Links that lose a joint keep a free end in its place. These two also work in space.
void remove_joint(SketchTask& task, std::size_t joint);
void remove_tracer(SketchTask& task, std::size_t tracer);
void remove_link(SketchTask& task, const std::string& link);
void rename_link(SketchTask& task, const std::string& link, const std::string& name);

} // namespace lw
