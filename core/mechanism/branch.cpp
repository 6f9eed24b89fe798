#include "core/mechanism/branch.h"

namespace lw {

double mean_over(Interval inputs, const std::function<double(double)>& value) {
    // Two-point Gauss panels, which stay clear of the singular postures at round inputs.
    constexpr int panels = 24;
    const double node = 0.5 / std::sqrt(3.0);
    double sum = 0;
    for (int panel = 0; panel < panels; ++panel) {
        sum +=
            value(inputs.at((panel + 0.5 - node) / panels)) + value(inputs.at((panel + 0.5 + node) / panels));
    }
    return sum / (2 * panels);
}

double evenly_along(const Branch& branch, double fraction) {
    return branch.inputs.at(branch.closed() ? fraction : (1 - std::cos(pi * fraction)) / 2);
}

Branch cut_to(Branch branch, Interval kept) {
    if (branch.closed() ? kept.length() >= branch.inputs.length()
                        : kept.high <= branch.inputs.low || kept.low >= branch.inputs.high) {
        return branch;
    }
    const bool closed = branch.closed();
    if (closed || kept.low > branch.inputs.low) {
        branch.inputs.low = kept.low;
        branch.start = BranchEnd::Unbounded;
    }
    if (closed || kept.high < branch.inputs.high) {
        branch.inputs.high = kept.high;
        branch.end = BranchEnd::Unbounded;
    }
    std::erase_if(branch.change_points, [&](double input) { return !branch.inputs.contains(input); });
    return branch;
}

} // namespace lw
