#pragma once

#include "core/dynamics/forces.h"

namespace lw {

/// How a mechanism is let go.
struct Release {
    double speed = 0;  ///< Of the driver.
    double effort = 0; ///< At the driver, all the time.
    double input = 0;  ///< The driver's travel at the start. It must lie on the branch.
    UnknownFields unknown{};

    bool operator==(const Release&) const = default;
};

struct FreeMotion {
    std::optional<Motion> motion{}; ///< Its input is the time. Nothing if it cannot start.
    std::function<Energy(double time)> energy_at{};
    std::optional<std::string> trouble{}; ///< Why it cannot start, or why it ends early.
    std::optional<double> rest{};         ///< When it comes to rest for good.
    bool rests_at_stop = false;
};

/// Integrates the equation of motion of a machine that its one driver can move, by the method of Dormand and
/// Prince. A stop takes all of its kinetic energy. The motion lasts for `duration`, unless it comes to rest
/// before; then it lasts only a little longer, and at least for `least_duration`.
FreeMotion let_go(Machine machine, const Release& release, double duration, double least_duration,
                  const std::stop_token& stop = {});

} // namespace lw
