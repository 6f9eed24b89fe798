#include "core/format/limits.h"
#include "core/mechanism/elements/gearing.h"
#include "core/text/errors.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QLineEdit>

namespace lw {
namespace {

class GearPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::GearPage)

public:
    explicit GearPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) -> std::optional<double> {
            if (row >= row_count()) {
                return std::nullopt;
            }
            const Gear& gear = mechanism().gears[row];
            const double radius =
                column == 0 ? 0 : mesh_of(mechanism(), gear).value_or(Mesh{}).wheels[column - 1].pitch.radius;
            return column == 0 ? gear.ratio : radius > 0 ? std::optional(2 * radius) : std::nullopt;
        };
        const auto set = [this](std::size_t row, int /*column*/, double typed) {
            form().try_edit(tr("Ratio"), [&](Task& task) { sketch_in(task).gears[row].ratio = typed; });
        };
        const auto name = [this](std::size_t row) {
            return row < row_count() ? qt(mechanism().joint_name(mechanism().gears[row].joints[0]) + "–" +
                                          mechanism().joint_name(mechanism().gears[row].joints[1]))
                                     : QString();
        };
        build_with_form(tr("Gear"), "gears", {value, set, name}, tr("Delete the gear"))
            ->insertWidget(0,
                           icon_button("add", tr("Gear the driver to the output"), this, [this] { add(); }));
        table().setToolTip(tr("The ratio is the second joint's travel for one unit of the first's. Wheels "
                              "that turn opposite ways have a negative ratio."));
        for (const std::size_t end : {0, 1}) {
            form().add_text(
                end == 0 ? tr("First joint") : tr("Second joint"), end == 0 ? "first_joint" : "second_joint",
                [this, end](const Task&) {
                    return qt(mechanism().joint_name(mechanism().gears[selected().value()].joints[end]));
                },
                [this, end](QLineEdit& typed) {
                    set_joint(end, typed.text().trimmed().toUpper().toStdString());
                });
        }
        form().only_if([this](const Task&) { return selected() && mechanism().is_planar(); });
        form().add_flag(
            tr("It is a belt or a chain"),
            [this](const Task& task) { return sketch_in(task).gears[selected().value()].is_belt; },
            [this](Task& task, bool on) {
                Gear& gear = sketch_in(task).gears[selected().value()];
                gear.is_belt = on;
                // An open belt and a pair of gears are what is wanted as a rule.
                const MeshKind kind = mesh_of(sketch_in(task), gear).value_or(Mesh{}).kind;
                gear.ratio *= kind == MeshKind::CrossedBelt || kind == MeshKind::Internal ||
                                      (!on && kind == MeshKind::Belt)
                                  ? -1
                                  : 1;
            });
    }

    bool add_actions(QMenu& menu, const Pointer& pointer) override {
        const Mechanism shown = sketcher().as_shown();
        for (std::size_t i = 0; i < shown.gears.size(); ++i) {
            for (const Wheel& wheel : mesh_of(shown, shown.gears[i]).value_or(Mesh{}).wheels) {
                if (distance(wheel.pitch.centre, pointer.at) < wheel.pitch.radius) {
                    selecting(i)();
                    menu.addAction(tr("Delete the gear"), this, [this] { remove_selected(); });
                    return true;
                }
            }
        }
        return false;
    }

    void remove_selected() override {
        remove_row(tr("Delete gear"),
                   [](Design& design, std::size_t row) { erase_at(sketch_in(design).gears, row); });
    }

private:
    bool selects_new_row() const override { return true; }
    std::size_t row_count() const override { return mechanism().gears.size(); }

    std::vector<NumberTable::Column> columns() const override {
        std::vector<NumberTable::Column> all{{tr("ratio"), 4}, length_column("⌀1"), length_column("⌀2")};
        all[1].editable = all[2].editable = false;
        return all;
    }

    void set_joint(std::size_t end, const std::string& name) {
        form().try_edit(tr("Joint"), [&](Task& task) {
            Mechanism& sketch = sketch_in(task);
            for (std::size_t joint = 0; joint < sketch.joints.size(); ++joint) {
                if (sketch.joint_name(joint) == name) {
                    sketch.gears.at(selected().value_or(0)).joints[end] = joint;
                    return;
                }
            }
            throw InputError("", tr("is not the letter of a joint").toStdString());
        });
        form().refresh();
    }

    void add() {
        const std::vector<std::size_t> driven = mechanism().driven_joints();
        const std::optional<std::size_t> output = mechanism().output_joint();
        if (driven.empty() || !output || output == driven.front()) {
            emit document().refused(tr("A gear needs two joints, one of them a driver. In the plane, the "
                                       "Gear tool can also add wheels."));
        } else if (form().try_edit(tr("Gear"), [&](Task& task) {
                       sketch_in(task).gears.push_back({{driven.front(), *output}});
                   })) {
            show_row(row_count() - 1);
        }
    }
};

} // namespace

SketchPage* make_gear_page(const Sketcher& sketcher) {
    return new GearPage(sketcher);
}

} // namespace lw
