<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;
use Twig\Environment;

class TwigInclude
{
    public function run(EntityManagerInterface $em, Environment $twig)
    {
        $rows = $em->getRepository(Book::class)
            ->findAll();
        return $twig->render('TwigInclude.twig', ['rows' => $rows]);
    }
}
