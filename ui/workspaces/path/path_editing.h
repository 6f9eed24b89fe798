#pragma once

#include "ui/canvas/tools.h"

namespace lw {

auto& path_of(auto& task) {
    return std::get<PathTask>(task);
}

/// Rounded as a dragged number is. Beside a sphere, the nearest point of its outline.
inline Vec3 point_under(const Task& task, const Pointer& pointer) {
    if (!path_of(task).on_sphere()) {
        return in_plane(pointer.snapped());
    }
    const Vec3 exact =
        1e4 * pointer.direction_on({{}, path_of(task).radius}, Projector(pointer.camera).toward_eye());
    return {std::round(exact.x) / 1e4, std::round(exact.y) / 1e4, std::round(exact.z) / 1e4};
}

} // namespace lw
