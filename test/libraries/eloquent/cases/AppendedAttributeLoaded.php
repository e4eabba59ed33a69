<?php

namespace App\Cases;

use App\Models\SignedBook;

class AppendedAttributeLoaded
{
    public function run()
    {
        return SignedBook::with('author')->get()->toJson();
    }
}
