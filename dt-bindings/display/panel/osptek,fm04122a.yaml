# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/osptek,fm04122a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Osptek FM04122A 1024x768 OLED microdisplay

maintainers:
  - The microdisplay project <maintainers@microdisplay.invalid>

description:
  A 0.39 inch OLED on silicon with a parallel video input. Its logic is 1.8 V,
  and its I2C timing is that of a 100 kHz bus. After a reset it is a master on
  that bus, to load its calibration from an EEPROM.

allOf:
  - $ref: microdisplay-common.yaml#
  - if:
      required: [color-encoding]
      properties:
        color-encoding:
          enum: [rgb]
    then:
      properties:
        port:
          properties:
            endpoint:
              properties:
                bus-width:
                  enum: [16, 18, 24]
  - if:
      required: [color-encoding]
      properties:
        color-encoding:
          enum: [bgr]
    then:
      properties:
        port:
          properties:
            endpoint:
              properties:
                bus-width:
                  enum: [18, 24]
  - if:
      required: [color-encoding]
      properties:
        color-encoding:
          enum: [rgb666, bgr666, rgb565]
    then:
      properties:
        port:
          properties:
            endpoint:
              properties:
                bus-width:
                  enum: [24]
  - if:
      anyOf:
        - required: [color-encoding]
          properties:
            color-encoding:
              const: ycbcr
        - not:
            required: [color-encoding]
          properties:
            port:
              properties:
                endpoint:
                  required: [bus-width]
                  properties:
                    bus-width:
                      const: 16
    then:
      properties:
        osptek,channel-order: false
    else:
      properties:
        osptek,swap-cb-cr: false
        osptek,ycbcr-pins: false

properties:
  compatible:
    const: osptek,fm04122a

  reg:
    enum: [0x04, 0x05]
    description: 0x04, or 0x05 with ADDR0 high.

  vdd-supply:
    description: 1.8 V for the logic. Leave it out if it is always on.

  avdd-supply:
    description: 5 V for the pixels. Leave it out if it is always on.

  vcom-supply:
    description:
      A negative cathode voltage. Leave it out if VCOM is grounded, which is the
      only wiring that the datasheet rates.

  default-brightness:
    maximum: 127
    default: 127

  color-encoding:
    enum: [rgb, bgr, rgb666, bgr666, rgb565, ycbcr]

  osptek,channel-order:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rgb, rbg, grb, gbr, brg, bgr]
    default: rgb
    description: The colours that the board takes to the R, G and B pins.

  osptek,ycbcr-pins:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rgb, rbg, grb, gbr, brg, bgr, rg, rb, gr, gb, br, bg]
    description:
      The groups of pins that have Y, Cb and Cr, or with 4:2:2 those that have Y
      and the chroma. The default is rgb, or rg.

  osptek,swap-cb-cr:
    type: boolean
    description: Cr arrives in the place of Cb, and Cb in that of Cr.

  default-offset-x:
    description: Only for a picture that is narrower than the panel.
    minimum: -128
    maximum: 128

  default-offset-y:
    description: Only for a picture that is lower than the panel.
    minimum: -128
    maximum: 128

  panel-timing:
    type: object
    description:
      Replaces the built-in mode. A smaller picture is centred. The rate is 50
      to 65 Hz.
    properties:
      clock-frequency:
        minimum: 5000000
        maximum: 71500000
      hactive:
        minimum: 514
        maximum: 1024
      vactive:
        minimum: 258
        maximum: 768
      hback-porch:
        items:
          - minimum: 25
            maximum: 265
      vback-porch:
        items:
          - minimum: 16
            maximum: 262
      interlaced: false

  display-timings: true

  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    unevaluatedProperties: false
    properties:
      endpoint:
        $ref: /schemas/media/video-interfaces.yaml#
        unevaluatedProperties: false
        properties:
          bus-width:
            enum: [16, 18, 24]
            default: 24
        required: [remote-endpoint]
    required: [endpoint]

  default-backlight-trim: true
  default-check-interval-ms: true
  firmware-name: true
  height-mm: true
  label: true
  non-desktop: true
  reset-gpios: true
  rotation: true
  stereo-partner: true
  temperature-lookup-table: true
  width-mm: true
  no-heat-guard: true
  '#cooling-cells': true
  '#thermal-sensor-cells': true

patternProperties:
  '^default-(red|green|blue)-gain$':
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 100
    default: 100
    description:
      The percentage of the level that this colour gets until user space sets one.

required:
  - reset-gpios

dependencies:
  '#thermal-sensor-cells': [temperature-lookup-table]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@4 {
            compatible = "osptek,fm04122a";
            reg = <0x04>;
            vdd-supply = <&panel_1v8>;
            avdd-supply = <&panel_5v0>;
            reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
            osptek,channel-order = "bgr";
            default-brightness = <64>;

            port {
                endpoint {
                    remote-endpoint = <&dpi_out>;
                };
            };
        };
    };
