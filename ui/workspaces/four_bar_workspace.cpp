#include "ui/workspaces/four_bar_workspace.h"

#include "core/model/limits.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>

namespace lw {
namespace {

FourBarTask& task_of(Design& design) {
    return std::get<FourBarTask>(design.task);
}
const FourBarTask& task_of(const Document& document) {
    return std::get<FourBarTask>(document.design().task);
}

Vec2 tracer_of(const FourBarTask& task) {
    return task.tracer.value_or(Vec2{task.lengths.coupler / 2, 0});
}

class LengthPage final : public TaskPage {
public:
    explicit LengthPage(Document& document) : TaskPage(document) {
        const auto value = [&document](std::size_t row, int /*column*/) -> std::optional<double> {
            const FourBarTask& task = task_of(document);
            return row < links.size() ? task.lengths.*links[row]
                                      : coordinate(tracer_of(task), static_cast<int>(row - links.size()));
        };
        const auto name = [](std::size_t row) {
            using Words = FourBarWorkspace;
            return QStringList{Words::tr("Ground"), Words::tr("Input"),        Words::tr("Coupler"),
                               Words::tr("Output"), Words::tr("Tracer along"), Words::tr("Tracer across")}
                [static_cast<qsizetype>(row)];
        };
        build(new NumberTable(
            FourBarWorkspace::tr("Length"),
            {value, [this](std::size_t row, int /*column*/, double typed) { set(row, typed); }, name}));
        table().setObjectName("lengths");
    }

    void refresh() override {
        table().refresh(links.size() + 2, {length_column(FourBarWorkspace::tr("length"))});
    }

    void remove_selected() override {
        emit document().refused(FourBarWorkspace::tr("A four-bar needs all its links."));
    }

private:
    static constexpr std::array links{&LinkLengths::ground, &LinkLengths::input, &LinkLengths::coupler,
                                      &LinkLengths::output};

    void set(std::size_t row, double typed) {
        if (row < links.size() && typed < limits::shortest_link) {
            emit document().refused(
                FourBarWorkspace::tr("A link's length must be greater than zero, so it stays as it was."));
            return;
        }
        document().edit(FourBarWorkspace::tr("Edit length"), [&](Design& design) {
            FourBarTask& task = task_of(design);
            if (row < links.size()) {
                task.lengths.*links[row] = typed;
                return;
            }
            Vec2 tracer = tracer_of(task);
            coordinate(tracer, static_cast<int>(row - links.size())) = typed;
            task.tracer = tracer;
        });
    }
};

/// The inputs to evaluate, each with the outputs of its two assemblies.
class PosturePage final : public TaskPage {
public:
    explicit PosturePage(Document& document) : TaskPage(document) {
        const auto set = [&document](std::size_t row, int /*column*/, double typed) {
            document.edit(FourBarWorkspace::tr("Edit input"),
                          [&](Design& design) { task_of(design).inputs[row] = radians(typed); });
        };
        QBoxLayout* buttons =
            build(new NumberTable(FourBarWorkspace::tr("Posture"),
                                  {[this](std::size_t row, int column) { return value(row, column); }, set}));
        table().setObjectName("postures");
        buttons->addWidget(icon_button("add", FourBarWorkspace::tr("Add an input"), this, [this] { add(); }));
        buttons->addWidget(icon_button("delete", FourBarWorkspace::tr("Delete the input"), this,
                                       [this] { remove_selected(); }));
        buttons->addStretch();
    }

    void refresh() override {
        table().refresh(task_of(document()).inputs.size(), {{FourBarWorkspace::tr("input, °"), 2},
                                                            {FourBarWorkspace::tr("output +"), 3, false},
                                                            {FourBarWorkspace::tr("output −"), 3, false}});
    }

    void remove_selected() override {
        if (const std::optional<std::size_t> row = table().selected_row()) {
            document().edit(FourBarWorkspace::tr("Delete input"), [&](Design& design) {
                task_of(design).inputs.erase(task_of(design).inputs.begin() +
                                             static_cast<std::ptrdiff_t>(*row));
            });
        }
    }

private:
    std::optional<double> value(std::size_t row, int column) const {
        const std::vector<double>& inputs = task_of(document()).inputs;
        const auto* details = std::get_if<FourBarDetails>(&document().study().solution.details);
        if (row >= inputs.size() || (column > 0 && details == nullptr)) {
            return std::nullopt;
        }
        if (column == 0) {
            return degrees(inputs[row]);
        }
        const auto found = std::find_if(
            details->postures.begin(), details->postures.end(), [&](const FourBarPosture& posture) {
                return posture.input == inputs[row] && (posture.side > 0) == (column == 1);
            });
        return found == details->postures.end() ? std::nullopt : std::optional(degrees(found->output));
    }

    void add() {
        document().edit(FourBarWorkspace::tr("Add input"), [](Design& design) {
            std::vector<double>& inputs = task_of(design).inputs;
            if (inputs.size() < limits::rows) {
                inputs.push_back(inputs.empty() ? 0 : radians(std::round(degrees(inputs.back())) + 30));
            }
        });
    }
};

} // namespace

FourBarWorkspace::FourBarWorkspace(Document& document) : document_(document) {
    add_page(new LengthPage(document), tr("Lengths"));
    add_page(new PosturePage(document), tr("Postures"));
}

Task FourBarWorkspace::starting_task(const Design& earlier) {
    const RRDyad* input = earlier.chosen ? std::get_if<RRDyad>(&earlier.chosen->driver) : nullptr;
    const RRDyad* output = earlier.chosen ? std::get_if<RRDyad>(&earlier.chosen->follower) : nullptr;
    if (input == nullptr || output == nullptr ||
        distance(input->fixed, output->fixed) < limits::shortest_link) {
        return scaled(FourBarTask{{100, 35, 110, 80}, Vec2{60, 45}}, 1 / millimetres_in(earlier.unit));
    }
    const Pose2 coupler{input->moving, angle_of(output->moving - input->moving)};
    return FourBarTask{{distance(input->fixed, output->fixed), input->length,
                        distance(input->moving, output->moving), output->length},
                       coupler.to_body({})};
}

std::vector<Handle> FourBarWorkspace::handles(const View& /*view*/, double input) {
    const FourBarTask& task = task_of(document_);
    const auto length = [](const Pointer& pointer, double measured) {
        return std::max(pointer.snapped_length(measured), pointer.viewport.pixel);
    };
    const Vec2 output_pivot{task.lengths.ground, 0};
    std::vector<Handle> all{{output_pivot, tr("Edit length"), tr("Drag to set the ground length."),
                             [=](Design& design, const Pointer& pointer) {
                                 task_of(design).lengths.ground = length(pointer, pointer.at.x);
                             }}};
    const std::optional<Motion>& motion = document_.study().motion;
    if (!motion) {
        return all;
    }
    const Pose2 body = motion->at(input).body;
    const Pose2 coupler{body.to_world(-tracer_of(task)), body.angle};
    all.push_back({coupler.position, tr("Edit length"),
                   tr("Drag the joint to set the input link's length, or the link itself to turn it."),
                   [=](Design& design, const Pointer& pointer) {
                       task_of(design).lengths.input = length(pointer, dot(pointer.at, direction(input)));
                   }});
    all.push_back({coupler.to_world({task.lengths.coupler, 0}), tr("Edit length"),
                   tr("Drag to set the coupler's and the output link's lengths."),
                   [=](Design& design, const Pointer& pointer) {
                       task_of(design).lengths.coupler =
                           length(pointer, distance(pointer.at, coupler.position));
                       task_of(design).lengths.output = length(pointer, distance(pointer.at, output_pivot));
                   }});
    all.push_back({body.position, tr("Move tracer"), tr("Drag to move the traced point on the coupler."),
                   [=](Design& design, const Pointer& pointer) {
                       task_of(design).tracer =
                           Pointer{coupler.to_body(pointer.at), pointer.viewport, pointer.snaps}.snapped();
                   }});
    return all;
}

void FourBarWorkspace::draw_handles(Stage& stage, double input) {
    for (const Handle& handle : handles({}, input)) {
        draw_handle_mark(stage, handle.at);
    }
}

QString FourBarWorkspace::next_step() const {
    return tr("Type the lengths or drag the joints. Drag a link to turn the linkage by hand.");
}

} // namespace lw
