#pragma once

#include "core/model/linkage.h"

/// How good a linkage is, for ranking and for choosing what to propose. Each factor lies in (0, 1].
namespace lw {

/// Where a task is and how large.
struct TaskExtent {
    Vec2 centre;
    double size = 1;
};

/// How far a dyad's joints lie from the task's centre or from the body's origin.
double reach_of(const Dyad& dyad, Vec2 centre);

void sort_by_reach(std::vector<Dyad>& dyads, Vec2 centre);

/// Favours a compact linkage, of pins, with no link too short to build.
double shape_merit(const FourBar& linkage, const TaskExtent& task);

/// Favours a good transmission angle, and a driver that a motor can turn.
double drive_merit(double least_transmission_sine, bool crank);

/// Best first: by defect, then by merit and error. Equals keep their order.
void rank(std::vector<Linkage>& linkages, const TaskExtent& task);

} // namespace lw
