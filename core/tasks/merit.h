#pragma once

#include "core/families/linkage.h"

#include <functional>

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

/// The least sine of the transmission angle that its signed values at the poses allow. A change of assembly
/// between poses means a defect or a change point, and zero for both.
inline double least_sine(Interval sines) {
    return std::clamp(std::max(sines.low, -sines.high), 0.0, 1.0);
}

/// Favours a good drive and a small error.
double usability_merit(const Linkage& linkage, double task_size);

/// Best first: by defect, then by merit. Equals keep their order.
void rank(std::vector<Linkage>& linkages, const std::function<double(const Linkage&)>& merit);
void rank(std::vector<Linkage>& linkages, const TaskExtent& task);

} // namespace lw
