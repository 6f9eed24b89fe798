#include "ui/building/assembly_dialog.h"

#include "core/text/errors.h"
#include "core/views/scene.h"
#include "render/qt_text.h"
#include "ui/building/assembly_viewer.h"
#include "ui/building/build_commands.h"
#include "ui/building/part_sizes_form.h"
#include "ui/panels/buttons.h"
#include "ui/panels/message_area.h"
#include "ui/threads/waiting.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSlider>

namespace lw {
namespace {

constexpr int slider_steps = 360;

QSlider* make_slider(const char* name) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName(name);
    slider->setRange(0, slider_steps);
    return slider;
}

/// It runs on a worker, which must throw nothing.
std::variant<Build, std::string> build_or_reason(const Study& study) try {
    return build_of(study, Making::Solid);
} catch (const InputError& error) {
    return error.cause();
} catch (const std::runtime_error& error) {
    return error.what();
}

} // namespace

AssemblyDialog::AssemblyDialog(Document& document, Playback& playback, QWidget& window)
    : QDialog(&window), document_(document), playback_(playback),
      sizes_(new PartSizesForm(document.design().unit)), sliders_(new QFormLayout),
      explosion_(make_slider("explosion")), message_(new MessageArea("assembly_message")),
      bend_(new QPushButton(tr("&Bend the links clear"))),
      viewer_(new AssemblyViewer(built_motion(document.study()).mechanism.is_planar()
                                     ? exploded_camera
                                     : usual_camera(document.study()))) {
    setWindowTitle(tr("Assembly"));

    add_sliders();
    auto* settings = new QWidget;
    settings->setFixedWidth(fontMetrics().horizontalAdvance("0") * 36);
    auto* column = new QVBoxLayout(settings);
    column->setContentsMargins(0, 0, 6, 0);
    column->addWidget(sizes_);
    column->addWidget(text_button(tr("Use the usual sizes"),
                                  tr("Let the sizes follow the size of the linkage"), this,
                                  [this] {
                                      const PartSettings& now = document_.design().parts;
                                      set_sizes({.kerf = now.kerf,
                                                 .length_tolerance = now.length_tolerance,
                                                 .sheet_size = now.sheet_size,
                                                 .unknown = now.unknown});
                                  }),
                      0, Qt::AlignRight);
    column->addLayout(sliders_);
    column->addWidget(message_, 1);
    column->addWidget(bend_);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    const QPushButton* exporting = buttons->addButton(tr("&Export…"), QDialogButtonBox::ActionRole);
    auto* row = new QHBoxLayout;
    row->addWidget(settings);
    row->addWidget(viewer_, 1);
    auto* whole = new QVBoxLayout(this);
    whole->addLayout(row, 1);
    whole->addWidget(buttons);
    resize(1120, 660);
    // Enter ends the typing of a size, and must not also close the dialog.
    std::ranges::for_each(findChildren<QPushButton*>(),
                          [](QPushButton* button) { button->setAutoDefault(false); });

    connect(exporting, &QPushButton::clicked, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(sizes_, &PartSizesForm::edited, this, &AssemblyDialog::set_sizes);
    connect(bend_, &QPushButton::clicked, this, [this] {
        if (const QString refusal = bend_links_clear(document_, *this); !refusal.isEmpty()) {
            message_->show_lines({refusal}, true);
        }
    });
    connect(&document, &Document::study_changed, this, &AssemblyDialog::show_study, Qt::QueuedConnection);
    show_study();
}

void AssemblyDialog::add_sliders() {
    QSlider* input = make_slider("assembly_input");
    explosion_->setValue(slider_steps);
    sliders_->addRow(tr("E&xplode"), explosion_);
    sliders_->addRow(tr("I&nput"), input);
    const auto range = [this] {
        return viewer_->build() ? viewer_->build()->motion.played_branch(false).inputs : Interval{0, 0};
    };
    connect(explosion_, &QSlider::valueChanged, viewer_,
            [this](int value) { viewer_->set_explosion(1.0 * value / slider_steps); });
    connect(input, &QSlider::valueChanged, this,
            [this, range](int value) { playback_.seek(range().at(1.0 * value / slider_steps)); });
    connect(&playback_, &Playback::moved, this, [this, input, range] {
        const QSignalBlocker not_dragged(input);
        input->setValue(static_cast<int>(std::lround(slider_steps * range().fraction_of(playback_.input()))));
        viewer_->set_input(playback_.input());
    });
}

void AssemblyDialog::set_sizes(const PartSettings& settings) {
    document_.edit(tr("Set part sizes"), [&](Design& design) { design.parts = settings; });
}

void AssemblyDialog::show_study() {
    using enum PartSizesForm::Entry;
    const std::shared_ptr<const Study> study = document_.shared_study();
    if (!study->motion || study->solution.provisional) {
        return;
    }
    sizes_->show_sizes(*study, {LinkWidth, PinDiameter, RunningClearance, Thickness});
    const auto made = wait_for(*this, tr("Putting the parts together…"),
                               [study](const std::stop_token& /*stop*/) { return build_or_reason(*study); });
    const Build* build = made ? std::get_if<Build>(&*made) : nullptr;
    viewer_->set_input(playback_.input());
    viewer_->show_build(build != nullptr ? std::optional(*build) : std::nullopt);
    bend_->setVisible(build != nullptr && build->assembly.trouble && study->motion->mechanism.is_planar());

    if (build == nullptr) {
        message_->show_lines({made ? capitalised(qt(std::get<std::string>(*made))) : QString()}, true);
        return;
    }
    const Assembly& assembly = build->assembly;
    const bool is_flat = build->motion.mechanism.is_planar();
    sliders_->setRowVisible(explosion_, is_flat);
    QStringList lines{
        assembly.trouble ? qt(*assembly.trouble)
        : is_flat ? tr("The parts go together on %1 layers, and none meets another.").arg(assembly.layers)
                  : tr("The parts go together, and none meets another.")};
    std::ranges::transform(assembly.notes, std::back_inserter(lines),
                           [](const std::string& note) { return qt(note); });
    message_->show_lines(lines, assembly.trouble.has_value());
}

} // namespace lw
