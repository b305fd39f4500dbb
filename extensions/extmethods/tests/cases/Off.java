// differs with: extmethods
import extension java.util.Collections.*; //~ error --features extmethods

class Off { }
