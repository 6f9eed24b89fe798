#include "core/drawing/mechanism/vector_overlays.h"
#include "core/text/errors.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QBoxLayout>
#include <QCoreApplication>

namespace lw {
namespace {

using LoadFields = FieldsOf<SketchTask>;

class LoadPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::LoadPage)

public:
    explicit LoadPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) -> std::optional<double> {
            if (row >= row_count()) {
                return std::nullopt;
            }
            return column < 2 ? coordinate(mechanism().loads[row].force, column)
                              : mechanism().loads[row].torque;
        };
        const auto set = [this](std::size_t row, int column, double typed) {
            edit(tr("Edit load"), [&](Mechanism& sketch) {
                (column < 2 ? coordinate(sketch.loads[row].force, column) : sketch.loads[row].torque) = typed;
            });
        };
        build_with_form(tr("Load"), "loads", {value, set}, tr("Delete the load"))
            ->insertWidget(0, icon_button("add", tr("Add a torque on the output"), this, [this] { add(); }));
        add_name_field(
            tr("On link"), "load_link", [this](std::size_t row) { return mechanism().loads[row].link; },
            [](Mechanism& sketch, std::size_t row, const std::string& link) {
                if (!sketch.find_link(link)) {
                    throw InputError("link", tr("is not the name of a link in the mechanism").toStdString());
                }
                sketch.loads[row].link = sketch.link_named(link);
            });
        const auto point = [this](auto& sketch) -> auto& {
            return sketch.mechanism.loads.at(selected().value_or(0)).point;
        };
        form().add_numbers(tr("At, %1"), "load_point",
                           {LoadFields::number([point](auto& sketch) -> auto& { return point(sketch).x; }),
                            LoadFields::number([point](auto& sketch) -> auto& { return point(sketch).y; })});
        const auto load = [this](auto& sketch) -> auto& { return sketch.loads.at(selected().value_or(0)); };
        form().add_numbers(
            tr("Acts from, to, %2"), "during",
            range_fields([load](Mechanism& sketch) -> auto& { return load(sketch).during; },
                         &Mechanism::input_travel, tr("always")),
            [this] { return travel_unit(mechanism().input_travel(), document().design().unit); });
        form().add_flag(
            tr("It opposes the motion, like friction"),
            [load](const Task& task) { return load(sketch_in(task)).opposes; },
            [load](Task& task, bool on) { load(sketch_in(task)).opposes = on; });
    }

    bool applies() const override { return mechanism().is_planar(); }

    void add_handles(const View& view, std::vector<Handle>& handles) override {
        const Sketcher::Start start = sketcher().start();
        const Mechanism* shown = &start->mechanism;
        for (std::size_t i = 0; i < shown->loads.size() && view.overlays.forces; ++i) {
            const auto select = selecting(i);
            const auto move = [i](Mechanism& sketch, const Pointer& pointer) {
                sketch.loads[i].point = pointer.snapped();
            };
            const auto aim = [i](Mechanism& sketch, const Pointer& pointer) {
                Load& aimed = sketch.loads[i];
                aimed.force =
                    norm(aimed.force) * direction(pointer.snapped_angle(angle_of(pointer.at - aimed.point)));
            };
            const Load& load = shown->loads[i];
            if (load.force != Vec2{} && !load.opposes) {
                handles.push_back({load.point + load_arrow * view.viewport.pixel * unit(load.force),
                                   tr("Turn force"), tr("Drag to turn the force. Its size is in the table."),
                                   sketcher().drag(start, aim), select});
            }
            handles.push_back({load.point, tr("Move load"), tr("Drag to move the load on its link."),
                               sketcher().drag(start, move), select, is_selected(i)});
        }
    }

    void remove_selected() override {
        remove_row(tr("Delete load"),
                   [](Design& design, std::size_t row) { erase_at(sketch_in(design).loads, row); });
    }

private:
    bool selects_new_row() const override { return true; }
    std::size_t row_count() const override { return mechanism().loads.size(); }

    std::vector<NumberTable::Column> columns() const override {
        return {{"Fx, N"}, {"Fy, N"}, {QStringLiteral("M, N·") + qt(symbol(document().design().unit))}};
    }

    void add() {
        const std::optional<std::size_t> output = mechanism().output_joint();
        if (!output || row_count() >= limits::joints) {
            emit document().refused(
                tr("A load needs a link, and a sketch holds at most %1.").arg(limits::joints));
            return;
        }
        edit(tr("Add load"), [&](Mechanism& sketch) {
            const Joint& joint = sketch.joints[*output];
            const LinkId link = joint.second == ground_link ? joint.first : joint.second;
            const Polyline points = sketch.points_of(link);
            sketch.loads.push_back({link, points.empty() ? flat(joint.point) : centroid(points), {}, 100});
        });
        show_row(row_count() - 1);
    }
};

} // namespace

SketchPage* make_load_page(const Sketcher& sketcher) {
    return new LoadPage(sketcher);
}

} // namespace lw
