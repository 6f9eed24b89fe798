#pragma once

#include "ui/document/document.h"
#include "ui/document/playback.h"

#include <QDialog>

class QFormLayout;

class QPushButton;
class QSlider;

namespace lw {

class AssemblyViewer;
class MessageArea;
class PartSizesForm;

/// The parts of the chosen linkage put together and moving, with the sizes that shape them.
class AssemblyDialog : public QDialog {
    Q_OBJECT

public:
    /// It is accepted if the designer wants to export the assembly.
    AssemblyDialog(Document& document, Playback& playback, QWidget& window);

private:
    void add_sliders();
    void show_study();
    void set_sizes(const PartSettings& settings);

    Document& document_;
    Playback& playback_;
    PartSizesForm* sizes_;
    QFormLayout* sliders_;
    QSlider* explosion_;
    MessageArea* message_;
    QPushButton* bend_;
    AssemblyViewer* viewer_;
};

} // namespace lw
