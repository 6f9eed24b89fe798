#include "core/tasks/task_kind.h"

namespace lw {

void scale(Requirements& require, double factor, bool with_regions) {
    for (std::optional<double>* length : {&require.max_length, &require.min_clearance}) {
        if (*length) {
            **length *= factor;
        }
    }
    for (PivotRegion* region : {&require.fixed_region, &require.moving_region}) {
        for (Vec3& corner : *region) {
            corner = (with_regions ? factor : 1) * corner;
        }
    }
}

void scale(Importance& importance, double factor) {
    if (importance.tolerance) {
        importance.tolerance->position *= factor;
    }
}

std::vector<bool Overlays::*> linkage_overlays(std::vector<bool Overlays::*> own) {
    own.insert(own.end(),
               {&Overlays::branches, &Overlays::ghosts, &Overlays::pinned, &Overlays::whole_motion});
    return own;
}

bool Solved::is_reached(const Visit& visit) const {

    if (!motion || !visit.branches[motion->shown]) {
        return false;
    }
    // The error is known only on the working branch.
    return visit.close_enough || motion->shown != linkage()->verdict.branch;
}

std::vector<PoseMark> pose_marks(const Solved& solved) {
    constexpr std::size_t most = 12;
    const Linkage* linkage = solved.linkage();
    std::vector<PoseMark> marks;
    if (linkage == nullptr || !solved.motion || (linkage->fit && linkage->verdict.visits.size() > most)) {
        return marks;
    }
    const std::vector<Visit>& visits = linkage->verdict.visits;
    for (std::size_t i = 0; i < visits.size(); i += (visits.size() + most - 1) / most) {
        if (solved.motion->shown_branch().inputs.contains(visits[i].input)) {
            marks.push_back({i, visits[i].input, solved.is_reached(visits[i])});
        }
    }
    return marks;
}

} // namespace lw
