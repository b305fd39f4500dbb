/** A Java module, whose tests are no module. */
module waves {
    exports waves;
}
