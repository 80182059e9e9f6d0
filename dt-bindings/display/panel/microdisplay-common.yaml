# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/microdisplay-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of OLED microdisplay panels

maintainers:
  - The microdisplay project <maintainers@microdisplay.invalid>

description:
  These panels are controlled over I2C, so each is a child of its I2C bus, and
  its port leads to the host that sends the video.

allOf:
  - $ref: panel-common.yaml#

properties:
  label:
    description:
      Names the panel to people, and names its backlight device. No two may
      have the same.

  reset-gpios:
    maxItems: 1
    description: The reset pin, which is active low.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The backlight level until user space sets one. 0 is dark.

  flip-horizontal:
    type: boolean
    description:
      The optics reverse left and right, and the panel is to undo that.

  flip-vertical:
    type: boolean
    description:
      The optics reverse top and bottom, and the panel is to undo that.

  non-desktop:
    type: boolean
    description:
      The panel is behind optics that a desktop or a console cannot draw for.

  color-encoding:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rgb, ycbcr, mono]
    description:
      What a parallel bus carries. The default is rgb on 24 bits, and YCbCr
      4:2:2 on fewer. YCbCr on 24 bits is 4:4:4.

required:
  - compatible
  - reg
  - port

additionalProperties: true
