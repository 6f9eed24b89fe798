#include "ui/workspaces/cognate_commands.h"

#include "core/families/four_bar/coupler_curve.h"
#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/format/limits.h"
#include "core/views/curve_overlays.h"

#include <QMenu>

namespace lw {

namespace {

/// In a path's list a cognate is measured on the path. An analysis takes over its dimensions, in the assembly
/// that has the same curve.
void use_cognate(Document& document, std::size_t index) {
    const std::shared_ptr<const Study> settled = document.settled_study();
    const Study& now = *settled;
    const FourBar* chosen = now.design.chosen_four_bar();
    const std::vector<FourBar> cognates = chosen != nullptr ? cognates_of(*chosen) : std::vector<FourBar>{};
    if (index >= cognates.size() || !now.motion) {
        return;
    }
    const FourBar& cognate = cognates[index];
    if (std::holds_alternative<PathTask>(now.design.task)) {
        if (!measure_on(now.design.task, cognate).chosen) {
            emit document.refused(Document::tr("That cognate has the same curve, but its input cannot turn "
                                               "far enough to drive it along the path."));
            return;
        }
        document.choose_with(
            Document::tr("Use cognate"), [&](Design& design) { design.chosen = cognate; }, Keep::Dimensions);
        return;
    }
    const FourBarTask dimensions = analysis_of(cognate).value_or(FourBarTask{});
    FourBarTask task = std::get<FourBarTask>(now.design.task);
    task.lengths = dimensions.lengths;
    task.tracer = dimensions.tracer;
    const FourBarKinematics kinematics(cognate);
    const Pose2 pose = cognate_poses(*chosen, flat(now.motion->body.frame))[index];
    const double sine = kinematics.transmission_at(pose).y;
    const Linkage first = study({.task = task}).solution.linkages.at(0);
    const auto& crank = std::get<RRDyad>(cognate.driver);
    const double input =
        ground_coordinate(crank, pose) - angle_of(std::get<RRDyad>(cognate.follower).fixed - crank.fixed);
    document.edit(Document::tr("Use cognate"), [&](Design& design) {
        design.task = task;
        for (std::size_t step = first.branches.size(); step-- > 0;) {
            const Branch& branch = first.branches[(first.verdict.branch + step) % first.branches.size()];
            design.assembly =
                branch.side * sine > 0 && !inputs_on(branch, input).empty() ? step : design.assembly;
        }
    });
}

} // namespace

std::optional<FourBarTask> analysis_of(const FourBar& dyads) {
    const auto* input = std::get_if<RRDyad>(&dyads.driver);
    const auto* output = std::get_if<RRDyad>(&dyads.follower);
    if (input == nullptr || output == nullptr ||
        distance(input->fixed, output->fixed) < limits::shortest_link) {
        return std::nullopt;
    }
    const Pose2 coupler{input->moving, angle_of(output->moving - input->moving)};
    return FourBarTask{{distance(input->fixed, output->fixed), input->length,
                        distance(input->moving, output->moving), output->length},
                       coupler.to_body({})};
}

void add_cognate_commands(QMenu& menu, Document& document) {
    for (const std::size_t index : {0, 1}) {
        QAction* action = menu.addAction(index == 0 ? Document::tr("Use the f&irst cognate")
                                                    : Document::tr("Use the &second cognate"),
                                         &menu, [&document, index] { use_cognate(document, index); });
        QObject::connect(&document, &Document::study_changed, action, [&document, action, index] {
            const FourBar* chosen = tracing_four_bar(document.study());
            action->setEnabled(chosen != nullptr && index < cognates_of(*chosen).size());
        });
    }
}

} // namespace lw
